using System.Text;
using Precalc.IO.Files;

namespace Precalc.Cli;

/// <summary>The files of one command. They are opened before the work, so a bad path fails at once, and appear together after it.</summary>
internal sealed class OutputFiles(string input, Streams streams) : IDisposable
{
    private readonly List<(AtomicFile File, StreamWriter Writer)> _files = [];
    private readonly HashSet<string> _taken = input == "-" ? [] : [AtomicFile.Resolve(input)];

    /// <summary>The results' own file, which is standard output unless it is named.</summary>
    public TextWriter OpenMain(string? path) => (path == "-" ? null : Open(path)) ?? streams.Output;

    public TextWriter? Open(string? path)
    {
        if (path is null or "-")
        {
            return path is null
                ? null
                : throw new InvalidInputException(
                    "Standard output takes the results, so a further output needs a file name."
                );
        }

        if (!_taken.Add(AtomicFile.Resolve(path)))
        {
            throw new InvalidInputException(
                $"'{path}' is also the input or another output, and would be overwritten. Choose another name."
            );
        }

        var file = AtomicFile.Create(path);
        _files.Add((file, new StreamWriter(file.Stream, new UTF8Encoding(false), bufferSize: 1 << 16)));
        return _files[^1].Writer;
    }

    public void Commit()
    {
        _files.ForEach(entry => entry.Writer.Flush());
        streams.Cancellation.ThrowIfCancellationRequested();
        _files.ForEach(entry => entry.File.Commit());
    }

    public void Dispose() => _files.ForEach(entry => entry.File.Dispose());
}
