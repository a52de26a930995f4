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
    /// The file holds no valid evidence. The message names the place and the cause.
    /// </exception>
    /// <exception cref="LimitExceededException">The file is larger than 256 MiB, or exceeds a limit on tables.</exception>
    public static Evidence Read(string path, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream stream = InputFile.OpenPath(path);
        return Read(stream, path, warn);
    }

    /// <summary>
    /// Reads the evidence in a stream, from its current position. The stream stays open, and need not be able to seek.
    /// </summary>
    /// <param name="stream">The content of a file.</param>
    /// <param name="name">The name of the stream in messages. A name that ends in <c>.json</c> is read as JSON.</param>
    /// <param name="warn">Told of what was read but may be a mistake, such as further sheets in a workbook.</param>
    /// <exception cref="InvalidInputException">
    /// The stream holds no valid evidence. The message names the place and the cause.
    /// </exception>
    /// <exception cref="LimitExceededException">The content is larger than 256 MiB, or exceeds a limit on tables.</exception>
    public static Evidence Read(Stream stream, string name = InputFile.DefaultName, Action<string>? warn = null) =>
        Read(stream, name, encoding: null, warn);

    /// <summary>Reads the evidence in a stream whose text has a given code page. With null, the file is taken as UTF-8, UTF-16 or Windows-1252.</summary>
    /// <inheritdoc cref="Read(Stream, string, Action{string}?)" path="/exception"/>
    public static Evidence Read(Stream stream, string name, Encoding? encoding, Action<string>? warn)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        using var file = InputFile.Peek(stream, name, encoding, InputFile.AsText(warn));
        return Read(file);
    }

    internal static Evidence Read(InputFile file)
    {
        file.LimitTo(MaxBytes);
        return IsJson(file) ? ReadJson(file) : TableEvidence.Read(file);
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
            throw file.Error(e.Problems);
        }
    }
}
