namespace Precalc.Solver.Search;

/// <summary>
/// When paths tie, and which leads: the one that visits the first vertex where they differ. Paths come in three forms,
/// and the rule is here for each.
/// </summary>
internal static class TieRule
{
    /// <summary>
    /// A value of at least this share of another ties with it, so that the order does not depend on an engine's
    /// rounding.
    /// </summary>
    public const double TiedShare = 1 - 1e-13;

    /// <summary>Negative if x leads.</summary>
    public static int Compare(VertexPath x, VertexPath y)
    {
        int common = x.Vertices.CommonPrefixLength(y.Vertices);
        return NextVertex(x).CompareTo(NextVertex(y));

        int NextVertex(VertexPath path) => common < path.Vertices.Length ? path.Vertices[common] : int.MaxValue;
    }

    /// <summary>Negative if x leads, given whether each visits the first vertex where they differ.</summary>
    public static int Compare(bool xVisits, bool yVisits) => yVisits.CompareTo(xVisits);

    /// <summary>Whether x leads, for two values of <see cref="VertexPath.Index"/>.</summary>
    public static bool Leads(int x, int y)
    {
        int differences = x ^ y;
        int firstDifference = differences & -differences;
        return (x & firstDifference) != 0;
    }

    /// <summary>Every path of a graph, from the one that wins every tie to the empty one.</summary>
    public static IEnumerable<VertexPath> AllPathsInOrder(int vertexCount)
    {
        List<int> vertices = [.. Enumerable.Range(1, vertexCount)];
        yield return VertexPath.Of([.. vertices]);
        while (vertices.Count > 0)
        {
            // The next path gives up the last vertex, and takes all those after it.
            int last = vertices[^1];
            vertices.RemoveAt(vertices.Count - 1);
            vertices.AddRange(Enumerable.Range(last + 1, vertexCount - last));
            yield return VertexPath.Of([.. vertices]);
        }
    }
}
