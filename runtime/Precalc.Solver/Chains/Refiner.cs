using System.Globalization;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Reliability;
using Precalc.Solver.Work;

namespace Precalc.Solver.Chains;

/// <summary>
/// Decides which factors to work on, and how hard: all of them exactly if that is cheap, or else those that matter.
/// </summary>
/// <remarks>
/// Narrowing goes in rounds. Each has a level, the relative error in the result that one factor may cause. A factor's
/// threshold is that level over its importance, so the weighty ones are walked deepest. The result is then summed
/// again, and the next level is aimed at the goal from the width that this one gave.
/// </remarks>
/// <param name="graph">The evidence.</param>
/// <param name="budget">The time and the threads.</param>
/// <param name="subject">What the progress reports call the result.</param>
internal sealed class Refiner(DoubtGraph graph, WorkBudget budget, string subject)
{
    /// <summary>Any evidence of 36 vertices: a few seconds of exact sums at most.</summary>
    public const double CheapStates = 1.1 * (1L << 36);

    /// <summary>Any evidence of 40 vertices, with every vertex left out in turn.</summary>
    private const double FeasibleStates = 1L << 45;

    private const int MostJobsAtOnce = 10_000;
    private const int DemandsBetweenClockChecks = 1024;

    private const double FirstLevel = 1e-3;
    private const double LastLevel = 1e-40;

    // From one round to the next, the level is multiplied by something between these.
    private const double SteepestFall = 1e-3;
    private const double GentlestFall = 0.25;

    /// <summary>
    /// The width falls more slowly than the level, since a lower level drops more branches, each lighter.
    /// </summary>
    private const double LevelPerWidthExponent = 1.3;

    /// <summary>The steps that may go into building networks before it is known whether they matter.</summary>
    public long MostBuildCost => 20_000_000 + (1_000L * graph.VertexCount);

    /// <summary>Makes the factors exact, if that is cheap, or insisted on and feasible.</summary>
    public void TryExact(IReadOnlyCollection<ChainFactor> factors, double cheapStates = CheapStates)
    {
        if (!budget.TriesExact || !AreWorthBuilding(factors))
        {
            return;
        }

        // First build each network, to learn its size.
        foreach (ChainFactor[] some in factors.Where(factor => !factor.IsExact).Chunk(MostJobsAtOnce))
        {
            Refine([.. some.Select(factor => new Job(factor, WideDouble.One))]);
        }

        ChainFactor[] large = [.. factors.Where(factor => !factor.IsExact)];
        double mostStates = budget.InsistsOnExact ? FeasibleStates : cheapStates;
        if (large.All(factor => factor.FreeCount <= ExactCutSum.MaxFree) && large.Sum(StatesOf) <= mostStates)
        {
            Refine([.. large.Select(factor => new Job(factor, WideDouble.Zero))]);
        }
    }

    /// <summary>Refines in rounds, until the width meets the goal or the time is spent.</summary>
    /// <param name="width">The relative width of the result as it stands.</param>
    /// <param name="goal">The relative width wanted.</param>
    /// <param name="update">Sums the result again from the factors, and returns its relative width.</param>
    /// <param name="demands">The factors that matter at a level.</param>
    public void Narrow(double width, double goal, Func<double> update, Func<double, IEnumerable<Demand>> demands)
    {
        double level = FirstLevel;
        while (width > goal && level > LastLevel && !budget.IsSpent)
        {
            budget.Report(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{subject}: the bounds differ by {width:0.0e0} of the value"
                )
            );
            List<Job> jobs = JobsAt(
                level,
                demands(level).TakeWhile((_, index) => index % DemandsBetweenClockChecks > 0 || !budget.IsSpent)
            );
            if (budget.IsSpent)
            {
                break;
            }

            Refine(jobs);
            width = update();

            // Half of what the model asks for, so that the next round is likely to be the last.
            double aimedFall = Math.Pow(goal / width, LevelPerWidthExponent) / 2;
            level *= jobs.Count == 0 ? SteepestFall : Math.Clamp(aimedFall, SteepestFall, GentlestFall);
        }

        budget.ThrowIfCancelled();
    }

    private static double StatesOf(ChainFactor factor) => Math.ScaleB(1, factor.FreeCount!.Value);

    private static List<Job> JobsAt(double level, IEnumerable<Demand> demands)
    {
        List<Job> jobs = [];
        var allowed = WideDouble.From(level);
        foreach ((ChainFactor factor, WideDouble importance) in demands)
        {
            if (factor.IsExact || importance.IsZero)
            {
                continue;
            }

            // However much a factor matters, it is enough to know it to the level, relative to its own value.
            WideDouble relativeToItself = allowed * WideDouble.Min(factor.Cut.High, factor.Reach.High);
            var threshold = WideDouble.Max(allowed / importance, relativeToItself);
            if (factor.Width > threshold)
            {
                jobs.Add(new Job(factor, threshold));
            }
        }

        return jobs;
    }

    private bool AreWorthBuilding(IReadOnlyCollection<ChainFactor> factors)
    {
        if (factors.Sum(factor => factor.BuildCost(graph)) > MostBuildCost)
        {
            return false;
        }

        // A look at the largest network often spares building the rest.
        ChainFactor? largest = factors.MaxBy(factor => factor.BuildCost(graph));
        return largest is null || largest.IsExact || largest.BuildNetwork<Real>(graph).FreeCount <= ExactCutSum.MaxFree;
    }

    /// <summary>
    /// Walks and small sums run side by side. Large sums then run one at a time, each on all threads.
    /// </summary>
    private void Refine(List<Job> jobs)
    {
        budget.InParallelUntilSpent(jobs.Count, index =>
            jobs[index].Factor.Refine(graph, jobs[index].Threshold, budget)
        );

        IEnumerable<ChainFactor> waiting = jobs.Select(job => job.Factor).Where(factor => factor.AwaitsExactSum);
        SumOneByOne([.. waiting.OrderBy(factor => factor.FreeCount)]);
        budget.ThrowIfCancelled();
    }

    private void SumOneByOne(ChainFactor[] factors)
    {
        double total = factors.Sum(StatesOf);
        double done = 0;
        foreach (ChainFactor factor in factors)
        {
            if (budget.IsSpent)
            {
                return;
            }

            budget.Report(
                string.Create(CultureInfo.InvariantCulture, $"{subject}: {100 * done / total:0}% of the exact sums")
            );
            factor.SumExactly(graph, budget);
            done += StatesOf(factor);
        }
    }

    private readonly record struct Job(ChainFactor Factor, WideDouble Threshold);
}
