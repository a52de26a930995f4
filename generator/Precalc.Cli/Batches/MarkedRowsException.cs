namespace Precalc.Cli;

/// <summary>The output is whole, but some of its rows have no result.</summary>
internal sealed class MarkedRowsException(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code { get; } = code;
}
