namespace Precalc.Cli;

internal enum ExitCode
{
    Done = 0,
    Failed = 1,
    BadInput = 2,
    TotalConflict = 3,
    PastLimit = 4,
    Interrupted = 130,
}
