using System.Text;
using Precalc.IO.EvidenceFiles;
using Precalc.IO.Files;

namespace Precalc.IO;

/// <summary>Reads evidence from JSON, CSV or xlsx, whichever the file holds.</summary>
public static class EvidenceFile
{
    private const long MaxBytes = 256 << 20;

    /// <summary>Reads the evidence in a file.</summary>
    /// <param name="path">
    /// The file. A name that ends in <c>.json</c> is read as JSON, and any other by its content.
    /// </param>
    /// <param name="warn">Told of what was read but may be a mistake, such as further sheets in a workbook.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="InvalidInputException">
    /// It holds no valid evidence. The message names the place and the cause.
    /// </exception>
    /// <exception cref="LimitExceededException">It is larger than 256 MiB, or past a limit of tables.</exception>
    public static Evidence Read(string path, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream stream = InputFile.OpenPath(path);
        return Read(stream, path, warn);
    }

    /// <summary>
    /// Reads the evidence in a stream, from where it stands. The stream stays open, and need not be able to seek.
    /// </summary>
    /// <param name="stream">The content of a file.</param>
    /// <param name="name">What messages call it. A name that ends in <c>.json</c> is read as JSON.</param>
    /// <param name="warn">Told of what was read but may be a mistake, such as further sheets in a workbook.</param>
    /// <exception cref="InvalidInputException">
    /// It holds no valid evidence. The message names the place and the cause.
    /// </exception>
    /// <exception cref="LimitExceededException">It is larger than 256 MiB, or past a limit of tables.</exception>
    public static Evidence Read(Stream stream, string name = InputFile.DefaultName, Action<string>? warn = null) =>
        Read(stream, name, encoding: null, warn);

    /// <summary>The same for text in a given code page. With null, the file is taken as UTF-8, UTF-16 or Windows-1252.</summary>
    /// <inheritdoc cref="Read(Stream, string, Action{string}?)" path="/exception"/>
    public static Evidence Read(Stream stream, string name, Encoding? encoding, Action<string>? warn)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        using var file = InputFile.Peek(stream, name, encoding, warn);
        file.LimitTo(MaxBytes);
        return IsJson(file) ? ReadJson(file) : TableEvidence.Read(file, warn);
    }

    private static bool IsJson(InputFile file)
    {
        if (file.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        // A list is no evidence, but as JSON it gets the better message. A table's title may start with [ too.
        ReadOnlySpan<char> start = file.StartText.AsSpan().TrimStart();
        bool startsObject = start is ['{', ..];
        bool startsList = start is ['[', '{' or '[' or '"' or ' ' or '\n' or '\r' or '0', ..];
        bool startsComment = start is ['/', '/' or '*', ..];
        return startsObject || startsList || startsComment;
    }

    private static Evidence ReadJson(InputFile file)
    {
        try
        {
            return JsonEvidence.Parse(file.ReadAllAsUtf8());
        }
        catch (InvalidInputException e)
        {
            throw file.Error(e.Message);
        }
    }
}
