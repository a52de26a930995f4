using Precalc.IO.Files;

namespace Precalc.Cli.Terminal;

/// <summary>The open input of one command: a file, or standard input.</summary>
internal sealed class CommandInput(Stream stream, string name) : IDisposable
{
    public Stream Stream { get; } = stream;

    /// <summary>What messages call it.</summary>
    public string Name { get; } = name;

    public static CommandInput Open(string path, Streams streams)
    {
        if (path == Streams.StandardPath)
        {
            return new CommandInput(streams.OpenInput(), "standard input");
        }

        return new CommandInput(InputFile.OpenPath(path), path);
    }

    public void Dispose() => Stream.Dispose();
}
