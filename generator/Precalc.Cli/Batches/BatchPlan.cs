using Precalc.Solver;

namespace Precalc.Cli.Batches;

/// <summary>What is computed for each row of a batch, and by what.</summary>
/// <param name="VertexCount">The size of each scenario.</param>
/// <param name="Query">The chosen paths or else the best one, and perhaps the vertices.</param>
/// <param name="Evaluator">Null if none can answer the query, so that every row goes to the solver.</param>
/// <param name="Options">The threads of the whole batch, and the solver's limits for one row.</param>
internal sealed record BatchPlan(int VertexCount, Query Query, Evaluator? Evaluator, SolverOptions Options)
{
    public bool FindsBestPath => Query.Top > 0;

    /// <summary>Whether the vertices come from the evaluator's own method for them, and not from its rows.</summary>
    public bool CallsVertexBeliefs => Query.Vertices && Evaluator is { HasVertexBeliefs: true };

    /// <summary>The patterns of the vertices, if those are asked for.</summary>
    public PathPattern[] Vertices => [.. Query.VertexPatterns(VertexCount)];
}
