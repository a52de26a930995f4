using System.CommandLine;
using System.Text;
using Precalc.IO.Files;

namespace Precalc.Cli.Options;

/// <summary>The code page of a text file, which the file itself cannot tell.</summary>
internal sealed class EncodingOption : Option<string>
{
    public EncodingOption()
        : base("--encoding")
    {
        HelpName = "NAME";
        Description = "The code page of a text file, such as windows-1250. Default: UTF-8, UTF-16 or windows-1252.";
    }

    /// <summary>Null if it is not given.</summary>
    public Encoding? Read(ParseResult parsed) =>
        parsed.GetValue(this) is string name
            ? TextEncoding.Named(name.Trim())
                ?? throw new InvalidInputException(
                    $"--encoding is '{name}', but it must name a code page, as windows-1250 or shift_jis does."
                )
            : null;
}
