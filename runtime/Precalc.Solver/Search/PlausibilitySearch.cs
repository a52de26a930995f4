using Precalc.Recurrences.Graphs;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Work;
using Precalc.Vectors;

namespace Precalc.Solver.Search;

/// <summary>
/// The best paths by plausibility. It is a product over steps, so they are shortest paths, and always proven.
/// </summary>
internal static class PlausibilitySearch
{
    // Equal products can round to different costs, so a few paths that tie with the last are looked at too.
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

        List<ValuedPath> best = [.. Ranking.Sorted(found).Take(count)];
        return new BestPaths(BestPaths.FilledWithZeros(best, count, graph.VertexCount), ProvenRanks: count);
    }
}
