using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Work;

namespace Precalc.Solver.Search;

/// <summary>Searches for the best paths by support, in any graph.</summary>
/// <remarks>
/// Support is no product over steps, but it has an upper bound that nearly is. Paths are tried roughly, in the order of
/// that bound, until it falls below the last of the best. That bound loosens with every vertex. Where it is too slow, a
/// <see cref="SupportTree"/> takes the rest of the time. The paths that are still in the running are then worked out, and
/// the ranks that could not be proven say so. The search is for the first rank until that is proven, and only then for all.
/// </remarks>
internal sealed class SupportSearch(DoubtGraph graph, PathBeliefs beliefs, int count)
{
    /// <summary>So many paths are tried in order for the first rank, if there is time.</summary>
    private const int PathsInOrder = 100;

    /// <summary>How long more are tried, counted as paths times n².</summary>
    private const long WorkInOrder = 1 << 20;

    /// <summary>Covers the rounding of the bound's logarithms, and paths that tie with the last one.</summary>
    private const double BoundMargin = 1e-9;

    private const double ShareOfTimeForSearch = 0.95;
    private const double ShareOfTimeForOnePath = 0.25;

    private readonly HashSet<VertexPath> _tried = [];
    private readonly List<ValuedPath> _candidates = [];

    /// <summary>The largest lower bounds seen, as many as there are ranks, with the least at the head.</summary>
    private readonly PriorityQueue<WideDouble, double> _leaders = new();

    /// <summary>The largest lower bound seen.</summary>
    private WideDouble _best;

    private WideDouble ToBeat => _leaders.Count < count ? WideDouble.Zero : _leaders.Peek();

    /// <summary>It gives fewer paths than are asked for if the rest have no support.</summary>
    /// <param name="guess">A path to try first.</param>
    /// <param name="budget">The time.</param>
    public BestPaths Run(VertexPath? guess, WorkBudget budget)
    {
        WorkBudget ofSearch = budget.Share(ShareOfTimeForSearch);
        var costs = SupportBoundCosts.Of(graph, ofSearch);
        using var inOrder = new PathQueue(PathEnumerator.Cheapest(costs, graph.VertexCount), budget);
        var tree = new Lazy<SupportTree>(() => new SupportTree(graph, costs, ofSearch));
        if (guess is not null)
        {
            Try(guess, ofSearch);
        }

        inOrder.Take(1).ForEach(path => Try(path, ofSearch));

        long n = graph.VertexCount;
        long moreInOrder = WorkInOrder / n / n;
        long forFirst = Math.Min(PathsInOrder + moreInOrder, PathEnumerator.MostPaths(graph.VertexCount));
        double logOfUntried = TryPaths(inOrder, forFirst, tree, () => _best, ofSearch);
        if (count > 1 && IsProven(logOfUntried, _best))
        {
            // So many are listed whatever the time.
            inOrder.Take(count - inOrder.Taken).ForEach(path => Try(path, ofSearch));
            logOfUntried = Math.Min(logOfUntried, TryPaths(inOrder, count + moreInOrder, tree, () => ToBeat, ofSearch));
        }

        List<ValuedPath> running = WorkOut(_candidates.FindAll(entry => MayRank(entry.Value)), budget);

        // If every path above 0 has been tried, those at 0 come by their plausibility, not as they were tried.
        bool hasTriedAll = double.IsNegativeInfinity(logOfUntried);
        if (hasTriedAll)
        {
            running.RemoveAll(entry => entry.Value.IsZero);
        }

        List<ValuedPath> ranked = Ranking.Sorted(running, beliefs.Plausibility);
        int proven = CountProvenRanks(ranked, logOfUntried);
        List<ValuedPath> unexamined = hasTriedAll ? [] : Unexamined(inOrder, count - ranked.Count);
        return new BestPaths([.. ranked.Take(count), .. unexamined], Math.Min(count, proven))
        {
            Unexamined = unexamined.Count,
        };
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

    private static bool IsProven(double logOfUntried, WideDouble toBeat) =>
        double.IsNegativeInfinity(logOfUntried) || logOfUntried < toBeat.Log;

    /// <summary>Tries all paths that may reach a value, and returns the logarithm of a bound on those that were not tried.</summary>
    private double TryPaths(
        PathQueue inOrder,
        long mostInOrder,
        Lazy<SupportTree> tree,
        Func<WideDouble> toBeat,
        WorkBudget budget
    )
    {
        while (!IsDecided() && inOrder.Taken < mostInOrder)
        {
            Try(inOrder.Take(1)[0], budget);
        }

        bool isSearched =
            !IsDecided() && tree.Value.Search(() => toBeat().Log - (2 * BoundMargin), path => Try(path, budget));
        return isSearched ? toBeat().Log - BoundMargin : inOrder.LogOfNext + BoundMargin;

        bool IsDecided() => IsProven(inOrder.LogOfNext + BoundMargin, toBeat()) || budget.IsSpent;
    }

    /// <summary>The next paths in order, each with its bound.</summary>
    private List<ValuedPath> Unexamined(PathQueue inOrder, int wanted)
    {
        List<ValuedPath> paths = [];
        while (paths.Count < wanted && double.IsFinite(inOrder.LogOfNext))
        {
            Bounds bound = Bounds.From(WideDouble.Exp(inOrder.LogOfNext + BoundMargin)).OrLess();
            paths.AddRange(
                inOrder.Take(1).Where(path => !_tried.Contains(path)).Select(path => new ValuedPath(path, bound))
            );
        }

        return paths;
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
        _best = WideDouble.Max(_best, support.Low);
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
