using Precalc.Solver;

namespace Precalc.Cli.Batches;

/// <summary>What is computed for each row of a batch, and by what.</summary>
/// <param name="Query">The chosen paths, or else the best one.</param>
/// <param name="Evaluator">Null if none can answer the query, so that every row goes to the solver.</param>
/// <param name="Options">The threads of the whole batch, and the solver's limits for one row.</param>
internal sealed record BatchPlan(Query Query, Evaluator? Evaluator, SolverOptions Options)
{
    public bool FindsBestPath => Query.Top > 0;
}
