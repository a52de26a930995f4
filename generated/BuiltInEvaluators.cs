namespace Precalc.Generated;

/// <summary>The evaluators of all paths that the build generates, for the paper's working range.</summary>
public static class BuiltInEvaluators
{
    /// <summary>
    /// The evaluator for a number of vertices, or null if there is none. There are those for 1 to 16.
    /// </summary>
    public static Evaluator? For(int vertexCount) =>
        vertexCount is >= Graph.MinVertexCount and <= Graph.MaxVertexCount ? Graph.For(vertexCount) : null;
}
