using System.Runtime.InteropServices;

namespace Precalc.Cli.Terminal;

/// <summary>
/// Turns Ctrl-C, SIGTERM, SIGHUP or SIGQUIT into a cancellation, and ends the process if the work, such as a read from a terminal, does
/// not notice.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() =>
        _registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Stop),
        ];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        _source.Dispose();
    }

    private static async Task ExitAfterPatience()
    {
        await Task.Delay(Patience);
        Environment.Exit((int)ExitCode.Interrupted);
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true; // Or the signal would end the process at once, and leave temporary files.
        _source.Cancel();
        _ = ExitAfterPatience();
    }
}
