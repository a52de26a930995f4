using Precalc.Recurrences.Graphs;
using Precalc.Solver.Engines;

namespace Precalc.Solver;

/// <summary>Dempster's rule for evidence of any size. Thread-safe.</summary>
public static class Dempster
{
    /// <summary>Up to here the recurrences for all paths at once, which share their work, beat a search.</summary>
    private const int MostVerticesForTable = 10;

    /// <summary>The most vertices that the solver takes.</summary>
    public static int MaxVertices => EngineChoice.MaxVertices;

    /// <summary>Picks an engine and answers a query.</summary>
    /// <param name="evidence">The masses.</param>
    /// <param name="query">What to compute besides the conflict.</param>
    /// <param name="options">How to compute it.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">
    /// The query names a vertex outside the graph, or the engine cannot answer it.
    /// </exception>
    /// <exception cref="LimitExceededException">
    /// The evidence or the query is too large. No work has been done.
    /// </exception>
    /// <exception cref="TotalConflictException">Certain evidence clashes.</exception>
    public static Answer Solve(
        Evidence evidence,
        Query? query = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(evidence);
        query ??= new Query();
        options ??= new SolverOptions();
        cancellationToken.ThrowIfCancellationRequested();

        bool mayChooseEvaluator = options.Engine == Engine.Auto && options.Evaluator is not null;
        if (mayChooseEvaluator && EngineChoice.CouldUnderflow(evidence))
        {
            options = options with { Evaluator = null };
        }

        Engine engine = EngineChoice.Choose(evidence.VertexCount, query, options);
        var graph = DoubtGraph.Of(evidence);
        CertainEvidence.ThrowIfClashing(graph, evidence.Names);

        // Only the small engine has rationals and lists all paths, and only the large one has the conflict by edge.
        bool needsSmallEngine = engine != Engine.Solver || options.Rational || query.AllPaths;
        bool suitsSmallEngine = evidence.VertexCount <= MostVerticesForTable && !query.IsOverview;
        return needsSmallEngine || suitsSmallEngine
            ? SmallEngine.Run(evidence, engine, query, options, cancellationToken)
            : LargeEngine.Run(graph, query, options, cancellationToken);
    }

    /// <summary>
    /// For each vertex in turn, whether it is on the most plausible path, and an interval for the path visiting it. For
    /// sorting true reports from false ones, this is far quicker than <see cref="Solve"/>: it needs no path's support,
    /// and no relative accuracy in small values.
    /// </summary>
    /// <param name="evidence">The masses.</param>
    /// <param name="options">
    /// The time limit, the threads, the progress, and the tolerance, which here is absolute.
    /// </param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="LimitExceededException">
    /// The evidence has more than <see cref="MaxVertices"/> vertices.
    /// </exception>
    /// <exception cref="TotalConflictException">Certain evidence clashes.</exception>
    public static VertexVerdict[] JudgeVertices(
        Evidence evidence,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(evidence);
        EngineChoice.CheckVertexCount(evidence.VertexCount, Engine.Solver, new Query(), rational: false);
        var graph = DoubtGraph.Of(evidence);
        CertainEvidence.ThrowIfClashing(graph, evidence.Names);
        return VertexJudge.Run(graph, options ?? new SolverOptions(), cancellationToken);
    }
}
