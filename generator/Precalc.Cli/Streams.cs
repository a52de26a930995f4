namespace Precalc.Cli;

/// <summary>Results go to <paramref name="Output"/>; errors and warnings to <paramref name="Error"/>.</summary>
internal sealed record Streams(Func<Stream> OpenInput, TextWriter Output, TextWriter Error)
{
    /// <summary>Null unless the errors go to a terminal.</summary>
    public ProgressLine? Progress { get; init; }

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Cancellation { get; init; }

    public void Warn(string message)
    {
        Progress?.Clear();
        Error.WriteLine($"warning: {Display.Printable(message)}");
    }
}
