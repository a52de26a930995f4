using System.Text;
using Precalc.IO.Files;

namespace Precalc.Cli.Terminal;

/// <summary>
/// The files of one command. They are opened before the work, so a bad path fails at once, and appear together after
/// it.
/// </summary>
internal sealed class CommandOutputs(string inputPath, Streams streams) : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly List<OpenFile> _files = [];

    /// <summary>A second file that the command reads, or null.</summary>
    public string? FurtherInput { get; init; }

    /// <summary>The ending of a file name in lower case, such as ".csv". It is empty if there is none.</summary>
    public static string EndingOf(string? path) => Path.GetExtension(path ?? "").ToLowerInvariant();

    /// <summary>Refuses a name that promises a workbook or another format, where CSV would be written.</summary>
    public static void RefuseMisleadingEnding(string? path, params string[] otherFormats)
    {
        string ending = EndingOf(path);
        if (ending is ".xlsx" or ".xls" || otherFormats.Contains(ending))
        {
            throw new InvalidInputException(
                $"Cannot write '{path}': this command does not write {ending} files. End the name in .csv."
            );
        }
    }

    /// <summary>The results' own file, which is standard output unless it is named.</summary>
    public TextWriter OpenMain(string? path)
    {
        if (path is not (null or Streams.StandardPath))
        {
            return Open(path);
        }

        // With >> a batch would read its own results for ever.
        return streams.OutputPath is string output && IsInput(AtomicFile.Resolve(output))
            ? throw new InvalidInputException("Standard output is also the input. Write to another file.")
            : streams.Output;
    }

    /// <summary>A file beside the results, or null if none was asked for.</summary>
    public TextWriter? OpenFurther(string? path)
    {
        if (path == Streams.StandardPath)
        {
            throw new InvalidInputException(
                "Standard output takes the results, so a further output needs a file name."
            );
        }

        return path is null ? null : Open(path);
    }

    public void Commit()
    {
        _files.ForEach(open => open.Writer.Flush());
        streams.Cancellation.ThrowIfCancellationRequested();
        _files.ForEach(open => open.File.Commit());
    }

    public void Dispose()
    {
        foreach (OpenFile open in _files)
        {
            open.File.Dispose();
        }
    }

    /// <summary>A terminal is both, and is no file.</summary>
    private bool IsInput(string target)
    {
        string? input = inputPath == Streams.StandardPath ? streams.InputPath : inputPath;
        return new[] { input, FurtherInput }.OfType<string>().Any(path => target == AtomicFile.Resolve(path))
            && new FileInfo(target) is { Exists: true, Length: > 0 };
    }

    private StreamWriter Open(string path)
    {
        string target = AtomicFile.Resolve(path);
        if (IsInput(target) || _files.Exists(open => open.Target == target))
        {
            throw new InvalidInputException(
                $"'{path}' is also the input or another output, and would be overwritten. Choose another name."
            );
        }

        var file = AtomicFile.Create(path);
        var writer = new StreamWriter(
            file.Stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            BufferSize
        );
        _files.Add(new OpenFile(target, file, writer));
        return writer;
    }

    private sealed record OpenFile(string Target, AtomicFile File, StreamWriter Writer);
}
