using System.Text;
using Precalc.IO.Files;

namespace Precalc.Cli.Terminal;

/// <summary>The open input of one command: a file, or standard input.</summary>
internal sealed class CommandInput(Stream stream, string name, Streams streams) : IDisposable
{
    public static CommandInput Open(string path, Streams streams) =>
        path == Streams.StandardPath
            ? new CommandInput(streams.OpenInput(), "standard input", streams)
            : new CommandInput(InputFile.OpenPath(path), path, streams);

    /// <summary>Starts to read it. Its warnings go to standard error.</summary>
    public InputFile Peek(Encoding? encoding) => InputFile.Peek(stream, name, encoding, streams.Warn);

    public void Dispose() => stream.Dispose();
}
