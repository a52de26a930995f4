using System.Runtime.ExceptionServices;

namespace Precalc.Threading;

/// <summary>The threads and the cancellation token of the call that this thread is in, until it is disposed.</summary>
/// <remarks>They travel with the thread, because the entry points of kernels have no parameter for them.</remarks>
internal readonly ref struct Threads
{
    [ThreadStatic]
    private static ParallelOptions? _current;

    private readonly ParallelOptions? _ofOuterCall;

    public Threads(ParallelOptions options)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        (_ofOuterCall, _current) = (_current, options);
    }

    public static bool AreLent => _current is not null;

    public static void ThrowIfCancelled() => _current?.CancellationToken.ThrowIfCancellationRequested();

    /// <summary>Runs tasks on the threads that are lent. An error is thrown as a plain call would throw it.</summary>
    public static void Share(int taskCount, Action<int> task)
    {
        try
        {
            Parallel.For(0, taskCount, _current!, task);
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }
    }

    public void Dispose() => _current = _ofOuterCall;
}
