namespace Precalc.Solver;

/// <summary>The order of paths: best first, and of two that tie, the one that visits the first vertex where they differ.</summary>
internal static class Ranking
{
    /// <summary>Values this close count as tied, so that the order does not depend on an engine's rounding.</summary>
    public const double Tie = 1 - 1e-13;

    /// <summary>The rule for ties, on two values of <see cref="VertexPath.Index"/>.</summary>
    public static bool WinsTie(int x, int y) => (x & (x ^ y) & -(x ^ y)) != 0;

    public static List<Belief> Sorted(IEnumerable<Belief> paths, RankBy by) =>
        Sorted(
            paths,
            belief => (VertexPath)belief.Proposition,
            belief => (by == RankBy.Support ? belief.Support : belief.Plausibility).Bounds.Middle
        );

    public static List<T> Sorted<T>(IEnumerable<T> entries, Func<T, VertexPath> pathOf, Func<T, Scaled> valueOf)
    {
        // Closeness is not transitive, so ties are ordered in a second pass.
        List<T> sorted = [.. entries];
        sorted.Sort(
            (x, y) =>
                valueOf(x) > valueOf(y) ? -1
                : valueOf(x) < valueOf(y) ? 1
                : 0
        );
        var byVertices = Comparer<T>.Create((x, y) => BreakTie(pathOf(x), pathOf(y)));
        for (int start = 0, end = 0; start < sorted.Count; start = end)
        {
            while (end < sorted.Count && !(valueOf(sorted[end]) < valueOf(sorted[start]) * Scaled.From(Tie)))
            {
                end++;
            }

            sorted.Sort(start, end - start, byVertices);
        }

        return sorted;
    }

    private static int BreakTie(VertexPath x, VertexPath y)
    {
        int common = x.Vertices.CommonPrefixLength(y.Vertices);
        return Next(x).CompareTo(Next(y));

        int Next(VertexPath path) => common < path.Vertices.Length ? path.Vertices[common] : int.MaxValue;
    }
}
