using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Work;

namespace Precalc.Solver.Search;

/// <summary>The best paths by support.</summary>
/// <remarks>
/// Support is no product over steps, but it has an upper bound that nearly is. Paths are tried roughly, in the order of
/// that bound, until it falls below the last of the best. Those that are still in the running are then worked out. The
/// bound loosens with every vertex, so in a long graph the search gives up, and the ranks that it cannot prove say so.
/// </remarks>
internal sealed class SupportSearch(DoubtGraph graph, int count)
{
    /// <summary>
    /// Up to this much work, counted as paths tried times n², the search goes on however far it has to go.
    /// </summary>
    private const long PatientWork = 1 << 23;

    /// <summary>Covers the rounding of the bound's logarithms, and paths that tie with the last one.</summary>
    private const double BoundMargin = 1e-9;

    /// <summary>
    /// The bound's logarithm falls about as the square of the logarithm of the paths tried. This allows for somewhat
    /// more.
    /// </summary>
    private const double FallExponent = 2.5;

    private const double ShareOfTimeForSearch = 0.75;
    private const double ShareOfTimeForOnePath = 0.25;

    private readonly PathBeliefs _beliefs = new(graph);
    private readonly List<ValuedPath> _candidates = [];

    /// <summary>The largest lower bounds seen, as many as there are ranks, with the least at the head.</summary>
    private readonly PriorityQueue<WideDouble, double> _leaders = new();

    private WideDouble ToBeat => _leaders.Count < count ? WideDouble.Zero : _leaders.Peek();

    public BestPaths Run(WorkBudget budget)
    {
        double logOfUntried = TryPaths(budget.Share(ShareOfTimeForSearch));
        List<ValuedPath> running = WorkOut(_candidates.FindAll(entry => MayRank(entry.Value)), budget);

        // If every path above 0 has been tried, those at 0 come in the order of ties, not as they were tried.
        if (double.IsNegativeInfinity(logOfUntried))
        {
            running.RemoveAll(entry => entry.Value.IsZero);
        }

        List<ValuedPath> ranked = Ranking.Sorted(running);
        int proven = CountProvenRanks(ranked, logOfUntried);
        if (ranked.Count >= count)
        {
            return new BestPaths(ranked[..count], Math.Min(count, proven));
        }

        List<ValuedPath> filled = BestPaths.FilledWithZeros(ranked, count, graph.VertexCount);
        return new BestPaths(filled, proven == ranked.Count ? count : proven);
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
        long tried = 0;
        double logOfFirstBound = 0;
        foreach (
            (VertexPath path, Cost bound) in PathEnumerator.Cheapest(
                SupportBoundCosts.Of(graph, budget),
                graph.VertexCount
            )
        )
        {
            if (tried == 0)
            {
                logOfFirstBound = bound.Log;
            }

            double stillToFall = bound.Log - ToBeat.Log;
            bool isProven = stillToFall < -BoundMargin;
            if (
                tried >= count
                && (isProven || IsHopeless(tried, logOfFirstBound - bound.Log, stillToFall) || budget.IsSpent)
            )
            {
                return bound.Log + BoundMargin;
            }

            budget.Report($"Best paths: {tried} tried");
            Consider(path, _beliefs.RoughSupport(path, budget.Silent().Share(ShareOfTimeForOnePath), ToBeat));
            tried++;
        }

        return double.NegativeInfinity;
    }

    /// <summary>Whether the bound, falling as it has so far, would stay too high until memory runs out.</summary>
    private bool IsHopeless(long tried, double fallen, double stillToFall)
    {
        int n = graph.VertexCount;
        int mostPaths = PathEnumerator.MostPaths(n);
        if (tried > mostPaths)
        {
            return true;
        }

        double furtherFall = fallen * (Math.Pow(Math.Log(mostPaths + 2) / Math.Log(tried + 2), FallExponent) - 1);
        return tried * n * n > PatientWork && stillToFall > 1 + furtherFall;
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
            Bounds support = value.IsExact ? value : _beliefs.Support(path, budget.Silent().Share(1.0 / left));
            workedOut.Add(new ValuedPath(path, support));
        }

        return workedOut;
    }
}
