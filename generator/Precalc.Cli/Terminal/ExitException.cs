namespace Precalc.Cli.Terminal;

/// <summary>Ends a command with an error message, and an exit code of its own choice.</summary>
internal sealed class ExitException(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code { get; } = code;
}
