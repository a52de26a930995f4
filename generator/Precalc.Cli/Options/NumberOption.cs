using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Precalc.IO.Text;

namespace Precalc.Cli.Options;

/// <summary>Options that take a finite number, as it may be typed in a table.</summary>
internal static class NumberOption
{
    /// <summary>The default is text, since an error also shows it as an example.</summary>
    public static Option<double> Create(string name, string helpName, string description, string byDefault) =>
        new(name)
        {
            HelpName = helpName,
            Description = description,
            DefaultValueFactory = _ => double.Parse(byDefault, CultureInfo.InvariantCulture),
            CustomParser = result => Parse(result, name, example: byDefault),
        };

    private static double Parse(ArgumentResult result, string name, string example)
    {
        string text = result.Tokens[0].Value;
        if (!NumberText.TryRead(text, out double value))
        {
            result.AddError($"{name} takes a number such as {example}, not '{text}'.");
        }

        return value;
    }
}
