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

    /// <summary>A link to whatever standard output goes to, where the system has one.</summary>
    public string? OutputPath { get; init; }

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Cancellation { get; init; }

    public void Warn(string message) => WriteStatus($"warning: {message}");

    public void Warn(InputProblem problem) => Warn(problem.Describe(Flags.Of));

    public void WriteError(string message) => WriteStatus($"error: {message}");

    public void WriteError(Exception error)
    {
        IReadOnlyList<InputProblem> problems = error switch
        {
            InvalidInputException invalid => invalid.Problems,
            LimitExceededException limit => [limit.Problem],
            _ => [new InputProblem(error.Message)],
        };
        foreach (InputProblem problem in problems)
        {
            WriteError(problem.Describe(Flags.Of));
        }
    }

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
}
