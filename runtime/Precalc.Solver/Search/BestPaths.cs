using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Search;

/// <summary>The best paths of a graph of any size, and how many of their ranks are proven.</summary>
internal sealed record BestPaths(List<ValuedPath> Paths, int ProvenRanks)
{
    /// <summary>Adds paths of value 0 up to a count, which is right once every path above 0 is listed.</summary>
    public static List<ValuedPath> FilledWithZeros(List<ValuedPath> found, int count, int vertexCount)
    {
        HashSet<VertexPath> listed = [.. found.Select(entry => entry.Path)];
        IEnumerable<VertexPath> others = TieRule.AllPathsInOrder(vertexCount).Where(path => !listed.Contains(path));
        return [.. found, .. others.Take(count - found.Count).Select(path => new ValuedPath(path, Bounds.Zero))];
    }
}
