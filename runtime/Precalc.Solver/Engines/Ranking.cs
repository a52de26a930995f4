namespace Precalc.Solver;

internal enum RankBy
{
    Support,
    Plausibility,
}

internal static class Ranking
{
    /// <summary>Values this close count as tied, so that the order does not depend on an engine's rounding.</summary>
    private const double Tie = 1e-13;

    /// <summary>Sorts best first. Of two tied paths, the one that visits the first vertex where they differ leads.</summary>
    public static void Sort(List<PathResult> results, RankBy by)
    {
        double Value(PathResult result) => (by == RankBy.Support ? result.Support : result.Plausibility).Value;

        results.Sort((x, y) => Value(y).CompareTo(Value(x)));
        var byVertices = Comparer<PathResult>.Create((x, y) =>
        {
            int differing = x.Path.Index ^ y.Path.Index;
            return differing == 0 ? 0 : (x.Path.Index & differing & -differing) != 0 ? -1 : 1;
        });
        for (int start = 0, end = 0; start < results.Count; start = end)
        {
            while (end < results.Count && Value(results[end]) >= Value(results[start]) * (1 - Tie))
            {
                end++;
            }

            results.Sort(start, end - start, byVertices);
        }
    }
}
