namespace Precalc.Solver;

/// <summary>The best paths of a graph of any size, with their unnormalised values, and how many of the ranks are proven.</summary>
internal sealed record BestPaths(List<(VertexPath Path, Bracket Value)> Paths, int ProvenRanks)
{
    /// <summary>The search keeps a class for each vertex of each path that it has tried.</summary>
    public const int MaxPathVertices = 4_000_000;

    /// <summary>Equal products can round to different costs, so a few paths that tie with the last are looked at too.</summary>
    private const int MostSpareTies = 64,
        SpareTieVertices = 5_000;

    public static BestPaths ByPlausibility(DoubtGraph graph, int count, Effort effort)
    {
        List<(VertexPath Path, Bracket Value)> found = [];
        (int spare, double lastLog) = (Math.Min(MostSpareTies, SpareTieVertices / graph.VertexCount), 0);
        foreach (
            (VertexPath path, Cost cost) in PathEnumerator
                .Cheapest(new PlausibilityCosts(graph), graph.VertexCount)
                .Take(count + spare)
        )
        {
            effort.ThrowIfCancelled();
            lastLog = found.Count < count ? cost.Log : lastLog;
            if (cost.Log < lastLog + Math.Log(Ranking.Tie))
            {
                break;
            }

            found.Add((path, PathBeliefs.Plausibility(graph, path)));
        }

        return Filled(
            [.. Ranking.Sorted(found, entry => entry.Path, entry => entry.Value.Middle).Take(count)],
            count,
            graph.VertexCount
        );
    }

    /// <summary>Adds paths of value 0, which is right once every path above 0 is listed.</summary>
    public static BestPaths Filled(List<(VertexPath Path, Bracket Value)> found, int count, int n)
    {
        HashSet<VertexPath> listed = [.. found.Select(entry => entry.Path)];
        return new(
            [
                .. found,
                .. PathEnumerator
                    .InTieOrder(n)
                    .Where(path => !listed.Contains(path))
                    .Take(count - found.Count)
                    .Select(path => (path, Bracket.Zero)),
            ],
            count
        );
    }
}
