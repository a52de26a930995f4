using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Work;

namespace Precalc.Solver.Search;

/// <summary>The best paths by support.</summary>
/// <remarks>
/// Support is no product over steps, but it has an upper bound that nearly is. Paths are tried roughly, in the order of
/// that bound, until it falls below the last of the best. That bound loosens with every vertex. Where it is too slow, a
/// <see cref="SupportTree"/> takes the rest of the time. The paths that are still in the running are then worked out, and
/// the ranks that could not be proven say so.
/// </remarks>
internal sealed class SupportSearch(DoubtGraph graph, PathBeliefs beliefs, int count)
{
    /// <summary>How long paths are tried in order beyond those asked for, counted as paths times n².</summary>
    private const long WorkInOrder = 1 << 20;

    /// <summary>Covers the rounding of the bound's logarithms, and paths that tie with the last one.</summary>
    private const double BoundMargin = 1e-9;

    private const double ShareOfTimeForSearch = 0.95;
    private const double ShareOfTimeForOnePath = 0.25;

    private readonly HashSet<VertexPath> _tried = [];
    private readonly List<ValuedPath> _candidates = [];

    /// <summary>The largest lower bounds seen, as many as there are ranks, with the least at the head.</summary>
    private readonly PriorityQueue<WideDouble, double> _leaders = new();

    private WideDouble ToBeat => _leaders.Count < count ? WideDouble.Zero : _leaders.Peek();

    public BestPaths Run(WorkBudget budget)
    {
        double logOfUntried = TryPaths(budget.Share(ShareOfTimeForSearch));
        List<ValuedPath> running = WorkOut(_candidates.FindAll(entry => MayRank(entry.Value)), budget);

        // If every path above 0 has been tried, those at 0 come by their plausibility, not as they were tried.
        if (double.IsNegativeInfinity(logOfUntried))
        {
            running.RemoveAll(entry => entry.Value.IsZero);
        }

        List<ValuedPath> ranked = Ranking.Sorted(running, beliefs.Plausibility);
        int proven = CountProvenRanks(ranked, logOfUntried);
        if (ranked.Count >= count)
        {
            return new BestPaths(ranked[..count], Math.Min(count, proven));
        }

        HashSet<VertexPath> listed = [.. ranked.Select(entry => entry.Path)];
        IEnumerable<ValuedPath> unsupported = PlausibilitySearch
            .Run(graph, count, budget)
            .Paths.Where(entry => !listed.Contains(entry.Path))
            .Select(entry => entry with { Value = Bounds.Zero });
        return new BestPaths(
            [.. ranked, .. unsupported.Take(count - ranked.Count)],
            proven == ranked.Count ? count : proven
        );
    }

    /// <summary>
    /// A rank is proven if no later path can be higher. Exact values have their order by the rule for ties.
    /// </summary>
    private static int CountProvenRanks(List<ValuedPath> ranked, double logOfUntried)
    {
        int proven = ranked.Count;
        double logOfLaterBounded = logOfUntried;
        double logOfLaterExact = double.NegativeInfinity;
        for (int rank = ranked.Count - 1; rank >= 0; rank--)
        {
            Bounds value = ranked[rank].Value;
            double logOfRivals = value.IsExact ? logOfLaterBounded : Math.Max(logOfLaterBounded, logOfLaterExact);
            if (value.Low.Log < logOfRivals)
            {
                proven = rank;
            }

            if (value.IsExact)
            {
                logOfLaterExact = value.High.Log;
            }
            else
            {
                logOfLaterBounded = Math.Max(logOfLaterBounded, value.High.Log);
            }
        }

        return proven;
    }

    /// <summary>Returns the logarithm of a bound on the paths that were not tried.</summary>
    private double TryPaths(WorkBudget budget)
    {
        var costs = SupportBoundCosts.Of(graph, budget);
        double logOfUntried = TryInOrder(costs, budget);
        if (IsProven(logOfUntried) || budget.IsSpent)
        {
            return logOfUntried + BoundMargin;
        }

        bool isDone = new SupportTree(graph, costs, budget).Search(
            () => ToBeat.Log - (2 * BoundMargin),
            path => Try(path, budget)
        );
        return isDone ? ToBeat.Log - BoundMargin : logOfUntried + BoundMargin;
    }

    private bool IsProven(double logOfUntried) =>
        double.IsNegativeInfinity(logOfUntried) || logOfUntried < ToBeat.Log - BoundMargin;

    private double TryInOrder(SupportBoundCosts costs, WorkBudget budget)
    {
        long n = graph.VertexCount;
        long mostPaths = count + (WorkInOrder / n / n);
        using IEnumerator<(VertexPath Path, Cost Bound)> paths = PathEnumerator
            .Cheapest(costs, graph.VertexCount)
            .GetEnumerator();

        // So many are listed whatever the time, so that comes first.
        List<VertexPath> first = [];
        while (first.Count < count && paths.MoveNext())
        {
            budget.ThrowIfCancelled();
            first.Add(paths.Current.Path);
        }

        first.ForEach(path => Try(path, budget));
        while (paths.MoveNext())
        {
            (VertexPath path, Cost bound) = paths.Current;
            if (IsProven(bound.Log) || _tried.Count >= mostPaths || budget.IsSpent)
            {
                return bound.Log;
            }

            Try(path, budget);
        }

        return double.NegativeInfinity;
    }

    private void Try(VertexPath path, WorkBudget budget)
    {
        if (_tried.Add(path))
        {
            budget.Report($"Best paths: {_tried.Count} tried");
            Consider(path, beliefs.RoughSupport(path, budget.Silent().Share(ShareOfTimeForOnePath), ToBeat));
        }
    }

    private void Consider(VertexPath path, Bounds support)
    {
        bool isSurplusZero = support.IsZero && _leaders.Count == count;
        if (isSurplusZero || !MayRank(support))
        {
            return;
        }

        _candidates.Add(new ValuedPath(path, support));
        _leaders.Enqueue(support.Low, support.Low.Log);
        if (_leaders.Count > count)
        {
            _leaders.Dequeue();
        }
    }

    private bool MayRank(Bounds support) => !(support.High < ToBeat * WideDouble.From(1 - BoundMargin));

    private List<ValuedPath> WorkOut(List<ValuedPath> rough, WorkBudget budget)
    {
        List<ValuedPath> workedOut = [];
        foreach ((VertexPath path, Bounds value) in rough)
        {
            budget.Report($"Best paths: working out {workedOut.Count + 1} of {rough.Count}");
            int left = rough.Count - workedOut.Count;
            Bounds support =
                value.IsExact || budget.IsSpent ? value : beliefs.Support(path, budget.Silent().Share(1.0 / left));

            // With little time it may know less than the rough try did.
            workedOut.Add(new ValuedPath(path, support.IsExact ? support : support.Intersect(value)));
        }

        return workedOut;
    }
}
