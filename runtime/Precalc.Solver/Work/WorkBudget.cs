using System.Diagnostics;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Work;

/// <summary>
/// The time and the threads that a computation may use, and how close it must get. Its clock starts when it is made.
/// </summary>
internal sealed class WorkBudget(SolverOptions options, TimeSpan time, CancellationToken cancellation)
{
    /// <summary>A result is a quotient of several bounded values, whose widths add up.</summary>
    private const double ValuesPerResult = 4;

    /// <summary>As good as no limit, and safe from overflow.</summary>
    private const double MostSeconds = 1e9;

    /// <summary>For the bounds that take no narrowing, which even a limit of 0 should leave time for.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.25);

    private static readonly TimeSpan PassesOverEdge = TimeSpan.FromMicroseconds(0.5);

    private readonly long _start = Stopwatch.GetTimestamp();

    public WorkBudget(SolverOptions options, CancellationToken cancellation)
        : this(options, options.TimeLimit, cancellation) { }

    /// <summary>The relative width to narrow one value to.</summary>
    public double Goal => Math.Max(options.Tolerance, Bounds.ExactWidth) / ValuesPerResult;

    /// <summary>
    /// The width for a value that is built on the normalizer's factors, and so already has their width in it.
    /// </summary>
    public double GoalOfCompound => 2 * Goal;

    /// <summary>Whether sums are done exactly where that is cheap.</summary>
    public bool TriesExact => options.TriesExact;

    /// <summary>Whether they are done exactly wherever that is feasible.</summary>
    public bool InsistsOnExact => options.Tolerance == 0;

    /// <summary>Whether work should wind up with the bounds that it has. It is safe to ask on any thread.</summary>
    public bool IsSpent => cancellation.IsCancellationRequested || Stopwatch.GetElapsedTime(_start) >= time;

    /// <summary>It is negative once the time is overrun.</summary>
    public TimeSpan TimeLeft => time - Stopwatch.GetElapsedTime(_start);

    /// <summary>The budget of which this is a part, or null.</summary>
    private WorkBudget? Whole { get; init; }

    /// <summary>Whether the passes that cannot be cut short would end in time, for a graph of so many edges. If not, only the very cheapest bounds will do.</summary>
    public bool CanAfford(long edges) => (Whole ?? this).TimeLeft >= (edges * PassesOverEdge) - Grace;

    /// <summary>A part of the time that is left.</summary>
    public WorkBudget Share(double fraction)
    {
        double seconds = Math.Min(MostSeconds, TimeLeft.TotalSeconds * fraction);
        return new WorkBudget(options, TimeSpan.FromSeconds(seconds), cancellation) { Whole = Whole ?? this };
    }

    /// <summary>A budget with the time that is left and no progress reports, for work that its caller reports on.</summary>
    public WorkBudget Silent() =>
        new(options with { Progress = null }, TimeLeft, cancellation) { Whole = Whole ?? this };

    /// <summary>Reports progress. This is also where long work notices a cancellation.</summary>
    public void Report(string progress)
    {
        cancellation.ThrowIfCancellationRequested();
        options.Progress?.Report(progress);
    }

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    public void InParallel(int count, Action<int> body) => InParallel(count, body, stopsWhenSpent: false);

    public void InParallelUntilSpent(int count, Action<int> body) => InParallel(count, body, stopsWhenSpent: true);

    private void InParallel(int count, Action<int> body, bool stopsWhenSpent)
    {
        // Most calls are for one small network, which costs less than starting a parallel loop.
        if (count == 1 && !(stopsWhenSpent && IsSpent))
        {
            body(0);
        }
        else if (count > 1)
        {
            var parallel = new ParallelOptions
            {
                MaxDegreeOfParallelism = options.Threads,
                CancellationToken = cancellation,
            };
            Parallel.For(0, count, parallel, Run);
        }

        void Run(int index, ParallelLoopState loop)
        {
            if (stopsWhenSpent && IsSpent)
            {
                loop.Stop();
                return;
            }

            body(index);
        }
    }
}
