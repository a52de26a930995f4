namespace Precalc.Solver;

/// <summary>The order of paths: best first, and of two that tie, the one that visits the first vertex where they differ.</summary>
internal static class Ranking
{
    /// <summary>Values this close count as tied, so that the order does not depend on an engine's rounding.</summary>
    private static readonly Scaled Tie = Scaled.From(1 - 1e-13);

    public static int Compare(VertexPath x, Scaled valueOfX, VertexPath y, Scaled valueOfY) =>
        valueOfX * Tie > valueOfY ? -1 : valueOfY * Tie > valueOfX ? 1 : BreakTie(x, y);

    public static List<Belief> Sorted(IEnumerable<Belief> paths, RankBy by)
    {
        // Closeness is not transitive, so ties are ordered in a second pass.
        List<Belief> sorted = [.. paths];
        sorted.Sort((x, y) => Value(x) > Value(y) ? -1 : Value(x) < Value(y) ? 1 : 0);
        var byVertices = Comparer<Belief>.Create((x, y) => BreakTie((VertexPath)x.Proposition, (VertexPath)y.Proposition));
        for (int start = 0, end = 0; start < sorted.Count; start = end)
        {
            while (end < sorted.Count && !(Value(sorted[end]) < Value(sorted[start]) * Tie))
            {
                end++;
            }

            sorted.Sort(start, end - start, byVertices);
        }

        return sorted;

        Scaled Value(Belief belief) => (by == RankBy.Support ? belief.Support : belief.Plausibility).Bounds.Middle;
    }

    private static int BreakTie(VertexPath x, VertexPath y)
    {
        int common = x.Vertices.CommonPrefixLength(y.Vertices);
        return Next(x).CompareTo(Next(y));

        int Next(VertexPath path) => common < path.Vertices.Length ? path.Vertices[common] : int.MaxValue;
    }
}
