using Entry = (Precalc.VertexPath Path, Precalc.Solver.Bracket Value);

namespace Precalc.Solver;

/// <summary>
/// The best paths by support. It tries paths roughly, in the order of an upper bound, until that falls below the last of
/// the best. Then it works out those that are still in the running.
/// </summary>
internal sealed class SupportSearch(DoubtGraph graph, int count)
{
    /// <summary>Up to this much work, counted as paths tried times n², the search goes on however far it has to go.</summary>
    private const long PatientWork = 1 << 23;

    /// <summary>Covers the rounding of the bound's logarithms, and paths that tie with the last one.</summary>
    private const double BoundMargin = 1e-9;

    private readonly PathBeliefs _beliefs = new(graph);
    private readonly List<Entry> _candidates = [];

    /// <summary>The largest lower bounds seen, as many as there are ranks.</summary>
    private readonly PriorityQueue<Scaled, double> _leaders = new();

    private Scaled ToBeat => _leaders.Count < count ? Scaled.Zero : _leaders.Peek();

    public BestPaths Run(Effort effort)
    {
        double restAtMost = Search(effort.Share(0.75));
        List<Entry> running = _candidates.FindAll(entry => MayRank(entry.Value));
        for (int i = 0; i < running.Count; i++)
        {
            effort.Report($"Best paths: working out {i + 1} of {running.Count}");
            (VertexPath path, Bracket rough) = running[i];
            running[i] = (
                path,
                rough.IsExact ? rough : _beliefs.Support(path, effort.Silent().Share(1.0 / (running.Count - i)))
            );
        }

        // If every path above 0 has been tried, those at 0 come in the order of ties, not as they were tried.
        bool isComplete = double.IsNegativeInfinity(restAtMost);
        running = Ranking.Sorted(
            running.Where(entry => !(isComplete && entry.Value.IsZero)),
            entry => entry.Path,
            entry => entry.Value.Middle
        );
        int proven = ProvenRanks(running, restAtMost);
        return running.Count >= count
            ? new BestPaths(running[..count], Math.Min(count, proven))
            : BestPaths.Filled(running, count, graph.VertexCount) with
            {
                ProvenRanks = proven == running.Count ? count : proven,
            };
    }

    /// <summary>A rank is proven if no later path can be higher. Exact values have their order by the rule for ties.</summary>
    private static int ProvenRanks(List<Entry> sorted, double restAtMost)
    {
        (int proven, double exactAtMost) = (sorted.Count, double.NegativeInfinity);
        for (int rank = sorted.Count - 1; rank >= 0; rank--)
        {
            Bracket value = sorted[rank].Value;
            proven = value.Low.Log < (value.IsExact ? restAtMost : Math.Max(restAtMost, exactAtMost)) ? rank : proven;
            (restAtMost, exactAtMost) = value.IsExact
                ? (restAtMost, value.High.Log)
                : (Math.Max(restAtMost, value.High.Log), exactAtMost);
        }

        return proven;
    }

    private bool MayRank(Bracket support) => !(support.High < ToBeat * Scaled.From(1 - BoundMargin));

    /// <summary>Returns the logarithm of a bound on the paths that were not tried.</summary>
    private double Search(Effort effort)
    {
        (long n, long most, long tried, double firstBound) = (
            graph.VertexCount,
            BestPaths.MaxPathVertices / graph.VertexCount,
            0,
            0
        );
        foreach (
            (VertexPath path, Cost bound) in PathEnumerator.Cheapest(
                new SupportBoundCosts(graph, effort),
                graph.VertexCount
            )
        )
        {
            firstBound = tried == 0 ? bound.Log : firstBound;
            double gap = bound.Log - ToBeat.Log;

            // The bound falls about as the square of the logarithm of the paths tried. This allows for somewhat more.
            double furtherFall =
                (firstBound - bound.Log) * (Math.Pow(Math.Log(most + 2) / Math.Log(tried + 2), 2.5) - 1);
            bool isHopeless = tried > most || (tried * n * n > PatientWork && gap > 1 + furtherFall);
            if (tried >= count && (gap < -BoundMargin || isHopeless || effort.IsSpent))
            {
                return bound.Log + BoundMargin;
            }

            effort.Report($"Best paths: {tried++} tried");
            Bracket value = _beliefs.RoughSupport(path, effort.Silent().Share(0.25), ToBeat);
            if (!(value.IsZero && _leaders.Count == count) && MayRank(value))
            {
                _candidates.Add((path, value));
                _leaders.Enqueue(value.Low, value.Low.Log);
                if (_leaders.Count > count)
                {
                    _leaders.Dequeue();
                }
            }
        }

        return double.NegativeInfinity;
    }
}
