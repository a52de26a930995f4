using Precalc.Vectors;

namespace Precalc.Solver.Search;

/// <summary>
/// When paths tie, and which leads: the one that visits the first vertex where they differ. <see cref="TiedRows"/>
/// has the rule for rows of a table, and this for the other forms of a path.
/// </summary>
internal static class TieRule
{
    /// <summary>Negative if x leads.</summary>
    public static int Compare(VertexPath x, VertexPath y)
    {
        int common = x.Vertices.CommonPrefixLength(y.Vertices);
        return NextVertex(x).CompareTo(NextVertex(y));

        int NextVertex(VertexPath path) => common < path.Vertices.Length ? path.Vertices[common] : int.MaxValue;
    }

    /// <summary>Negative if x leads, given whether each visits the first vertex where they differ.</summary>
    public static int Compare(bool xVisits, bool yVisits) => yVisits.CompareTo(xVisits);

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
