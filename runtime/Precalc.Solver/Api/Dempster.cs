namespace Precalc.Solver;

/// <summary>Dempster's rule for evidence of any size. Thread-safe.</summary>
public static class Dempster
{
    /// <summary>The most vertices that the solver takes.</summary>
    public static int MaxVertices => 1_000_000;

    /// <summary>Picks an engine and answers a query.</summary>
    /// <param name="evidence">The masses.</param>
    /// <param name="query">What to compute besides the conflict.</param>
    /// <param name="options">How to compute it.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">The query names a vertex outside the graph, or the engine cannot answer it.</exception>
    /// <exception cref="LimitExceededException">The evidence or the query is too large. No work has been done.</exception>
    /// <exception cref="TotalConflictException">Certain evidence clashes.</exception>
    public static Answer Solve(
        Evidence evidence,
        Query? query = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(evidence);
        (query, options) = (query ?? new(), options ?? new());
        cancellationToken.ThrowIfCancellationRequested();
        options =
            options is { Engine: Engine.Auto, Evaluator: not null } && EngineChoice.CouldUnderflow(evidence)
                ? options with
                {
                    Evaluator = null,
                }
                : options;
        Engine engine = EngineChoice.Choose(evidence.VertexCount, query, options);
        var graph = new DoubtGraph(evidence);
        CertainEvidence.ThrowIfClashing(graph, evidence.Names);
        return
            engine == Engine.Solver
            && !options.Rational
            && !query.AllPaths
            && (evidence.VertexCount > EngineChoice.MaxTabulated || query.IsOverview)
            ? LargeEngine.Run(graph, query, options, cancellationToken)
            : SmallEngines.Run(evidence, engine, query, options, cancellationToken);
    }
}
