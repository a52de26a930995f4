using System.Diagnostics;

namespace Precalc.Solver;

/// <summary>The time and the threads that a computation may use.</summary>
internal sealed class Effort(SolverOptions options, TimeSpan time, CancellationToken cancellation)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public Effort(SolverOptions options, CancellationToken cancellation)
        : this(options, options.TimeLimit, cancellation) { }

    /// <summary>The relative width to refine one bracket to, since a result is a quotient of several.</summary>
    public double Goal => Math.Max(options.Tolerance, Bracket.ExactWidth) / 4;

    public bool TriesExact => options.TriesExact;

    public bool WantsExact => options.Tolerance == 0;

    /// <summary>Whether work should wind up with the bounds that it has. It is safe to ask on any thread.</summary>
    public bool IsSpent => cancellation.IsCancellationRequested || Stopwatch.GetElapsedTime(_start) >= time;

    /// <summary>A part of the time that is left.</summary>
    public Effort Share(double fraction) =>
        new(
            options,
            TimeSpan.FromSeconds(Math.Min(1e9, (time - Stopwatch.GetElapsedTime(_start)).TotalSeconds * fraction)),
            cancellation
        );

    /// <summary>The same time, for work that its caller reports on.</summary>
    public Effort Silent() =>
        new(options with { Progress = null }, time - Stopwatch.GetElapsedTime(_start), cancellation);

    public void Report(string progress)
    {
        cancellation.ThrowIfCancellationRequested();
        options.Progress?.Report(progress);
    }

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    public void For(int count, Action<int> body)
    {
        if (count == 1)
        {
            body(0);
        }
        else if (count > 1)
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, body);
        }
    }
}
