namespace Precalc.Solver;

/// <summary>The best paths of a graph of any size, with their unnormalised values, and how many of the ranks are proven.</summary>
internal sealed record BestPaths(List<(VertexPath Path, Bracket Value)> Paths, int ProvenRanks)
{
    /// <summary>The search keeps a class for each vertex of each path that it has tried.</summary>
    public const int MaxPathVertices = 4_000_000;

    /// <summary>Up to this many vertices of tried paths, the search goes on however far it has to go.</summary>
    private const int PatientVertices = 250_000;

    /// <summary>Covers the rounding of the bound's logarithms, and paths that tie with the last one.</summary>
    private const double BoundMargin = 1e-9;

    public static BestPaths ByPlausibility(DoubtGraph graph, int count, Effort effort)
    {
        List<(VertexPath, Bracket)> found = [];
        foreach ((VertexPath path, _) in PathEnumerator.Cheapest(new PlausibilityCosts(graph), graph.VertexCount).Take(count))
        {
            effort.ThrowIfCancelled();
            found.Add((path, PathBeliefs.Plausibility(graph, path)));
        }

        return new BestPaths(Filled(found, count, graph.VertexCount), count);
    }

    /// <summary>Tries paths in the order of a bound on their support, until it falls below the last of the best.</summary>
    public static BestPaths BySupport(DoubtGraph graph, int count, Effort effort)
    {
        int n = graph.VertexCount;
        List<(VertexPath Path, Bracket Value)> best = [];
        var order = Comparer<(VertexPath Path, Bracket Value)>.Create((x, y) => Ranking.Compare(x.Path, x.Value.Middle, y.Path, y.Value.Middle));
        (double firstBound, double restAtMost, long tried) = (0, double.NegativeInfinity, 0);
        foreach ((VertexPath path, Cost bound) in PathEnumerator.Cheapest(new SupportBoundCosts(graph, effort), n))
        {
            firstBound = tried == 0 ? bound.Log : firstBound;
            Scaled toBeat = best.Count < count ? Scaled.Zero : best[^1].Value.Low;
            double gap = bound.Log - toBeat.Log;

            // The paths under the bound multiply as it falls, so a gap many times its fall so far cannot be closed.
            bool isHopeless = tried * n > MaxPathVertices || (tried * n > PatientVertices && gap > 8 + (3 * (firstBound - bound.Log)));
            if (tried >= count && (gap < -BoundMargin || isHopeless || effort.IsSpent))
            {
                restAtMost = Math.Max(restAtMost, bound.Log + BoundMargin);
                break;
            }

            effort.Report($"Best paths: {tried++} tried");
            (VertexPath Path, Bracket Value) entry = (path, PathBeliefs.Support(graph, path, effort.Silent().Share(0.25), toBeat));
            if (!entry.Value.IsZero)
            {
                best.Insert(~best.BinarySearch(entry, order), entry);
                if (best.Count > count)
                {
                    // An exact value that lost is settled. A bounded one may still reach above a winner.
                    restAtMost = best[count].Value.IsExact ? restAtMost : Math.Max(restAtMost, best[count].Value.High.Log);
                    best.RemoveAt(count);
                }
            }
        }

        bool isComplete = double.IsNegativeInfinity(restAtMost);
        int proven = isComplete ? count : best.Count;
        for (int rank = best.Count - 1; rank >= 0; rank--)
        {
            Bracket value = best[rank].Value;
            proven = value.Low.Log < restAtMost ? rank : proven;
            restAtMost = value.IsExact && rank > 0 && best[rank - 1].Value.IsExact ? restAtMost : Math.Max(restAtMost, value.High.Log);
        }

        return new BestPaths(isComplete ? Filled(best, count, n) : best, proven);
    }

    /// <summary>Once every path with a value above 0 is listed, the rest tie at 0.</summary>
    private static List<(VertexPath, Bracket)> Filled(List<(VertexPath Path, Bracket Value)> found, int count, int n)
    {
        HashSet<VertexPath> listed = [.. found.Select(entry => entry.Path)];
        return [.. found, .. PathEnumerator.InTieOrder(n).Where(path => !listed.Contains(path)).Take(count - found.Count).Select(path => (path, Bracket.Zero))];
    }
}
