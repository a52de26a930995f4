using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Work;
using Precalc.Vectors;

namespace Precalc.Solver.Search;

/// <summary>
/// The best paths by plausibility. It is a product over steps, so they are shortest paths, and always proven.
/// </summary>
internal static class PlausibilitySearch
{
    // Equal products can round to different costs, and supports break ties. So some paths that tie with the last come too.
    private const int MostSpareTies = 64;
    private const int MostVerticesOfSpareTies = 5_000;

    public static BestPaths Run(DoubtGraph graph, int count, WorkBudget budget)
    {
        var beliefs = new PathBeliefs(graph);
        int spare = Math.Min(MostSpareTies, MostVerticesOfSpareTies / graph.VertexCount);
        List<ValuedPath> found = [];
        double logOfLastRank = 0;
        foreach (
            (VertexPath path, Cost cost) in PathEnumerator
                .Cheapest(PlausibilityCosts.Of(graph), graph.VertexCount)
                .Take(count + spare)
        )
        {
            budget.ThrowIfCancelled();
            if (found.Count < count)
            {
                logOfLastRank = cost.Log;
            }
            else if (cost.Log < logOfLastRank + Math.Log(TiedRows.TiedShare))
            {
                break;
            }

            found.Add(new ValuedPath(path, beliefs.Plausibility(path)));
        }

        // Fewer are found only if the rest are impossible.
        HashSet<VertexPath> listed = found.Count < count ? [.. found.Select(entry => entry.Path)] : [];
        IEnumerable<ValuedPath> impossible = TieRule
            .AllPathsInOrder(graph.VertexCount)
            .Where(path => !listed.Contains(path))
            .Select(path => new ValuedPath(path, Bounds.Zero));
        return new BestPaths([.. Ranking.Sorted(found), .. impossible.Take(count - found.Count)], ProvenRanks: count)
        {
            HasMoreTies = found.Count == count + spare,
        };
    }
}
