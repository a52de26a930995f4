namespace Precalc.Cli.Terminal;

/// <summary>How a run ended. Scripts rely on these numbers.</summary>
internal enum ExitCode
{
    Done = 0,
    Failed = 1,
    BadInput = 2,
    TotalConflict = 3,
    PastLimit = 4,

    /// <summary>What a shell reports for a program that SIGINT ended.</summary>
    Interrupted = 130,
}
