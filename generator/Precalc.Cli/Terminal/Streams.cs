namespace Precalc.Cli.Terminal;

/// <summary>Results go to <paramref name="Output"/>; errors and warnings to <paramref name="Error"/>.</summary>
internal sealed record Streams(Func<Stream> OpenInput, TextWriter Output, TextWriter Error)
{
    /// <summary>The file name that stands for standard input or output.</summary>
    public const string StandardPath = "-";

    /// <summary>Null unless the errors go to a terminal.</summary>
    public ProgressLine? Progress { get; init; }

    /// <summary>A link to whatever standard input comes from, where the system has one.</summary>
    public string? InputPath { get; init; }

    /// <summary>The same for standard output.</summary>
    public string? OutputPath { get; init; }

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Cancellation { get; init; }

    public void Warn(string message) => WriteMessage("warning", message);

    public void WriteError(string message) => WriteMessage("error", message);

    /// <summary>Writes a line that is no result, in the place of any progress.</summary>
    public void WriteStatus(string line)
    {
        try
        {
            Progress?.Clear();
            Error.WriteLine(TerminalText.Printable(line));
        }
        catch (IOException)
        {
            // The terminal has gone, or the log's disk is full. The exit code still tells the outcome.
        }
    }

    private void WriteMessage(string kind, string message) => WriteStatus($"{kind}: {FlagAdvice.Reword(message)}");
}
