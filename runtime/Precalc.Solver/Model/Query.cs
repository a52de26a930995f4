namespace Precalc.Solver;

/// <summary>What to compute besides the conflict.</summary>
public sealed record Query
{
    /// <summary>Paths and patterns to evaluate.</summary>
    public IReadOnlyList<Proposition> Chosen { get; init; } = [];

    /// <summary>How many of the best paths to find.</summary>
    public int Top { get; init; }

    /// <summary>What ranks the best paths.</summary>
    public RankBy By { get; init; }

    /// <summary>Whether to compute, for each vertex, the support and plausibility that the path visits the vertex.</summary>
    public bool Vertices { get; init; }

    /// <summary>Whether to list every path. This takes at most 24 vertices.</summary>
    public bool AllPaths { get; init; }

    /// <summary>
    /// For a report to read: adds the conflict by edge, and needs the vertices only to four decimals.
    /// </summary>
    internal bool IsOverview { get; init; }

    /// <summary><see cref="Top"/>, or fewer if the graph has no more paths.</summary>
    internal int BestPathCount(int vertexCount) => (int)Math.Min(Top, Math.Pow(2, vertexCount));

    /// <summary>The patterns that <see cref="Vertices"/> asks for.</summary>
    internal IEnumerable<PathPattern> VertexPatterns(int vertexCount) =>
        Enumerable.Range(1, Vertices ? vertexCount : 0).Select(vertex => PathPattern.Of([vertex]));
}
