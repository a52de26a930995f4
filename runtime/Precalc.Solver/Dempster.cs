using Precalc.Recurrences.Graphs;
using Precalc.Solver.Engines;
using Precalc.Solver.Explaining;

namespace Precalc.Solver;

/// <summary>Dempster's rule for evidence of any size. Thread-safe.</summary>
public static class Dempster
{
    /// <summary>Up to here the recurrences for all paths at once, which share their work, beat a search.</summary>
    private const int MostVerticesForSmallEngine = 10;

    /// <summary>Up to here that engine gives whatever is asked beside all paths, since it drops nothing.</summary>
    private const int MostVerticesBesideTable = 18;

    /// <summary>Up to here the table takes a moment, which is worth it to put any number of tied paths in order.</summary>
    private const int MostVerticesForAllTies = 20;

    /// <summary>The most vertices that the solver takes.</summary>
    public static int MaxVertices => EngineChoice.MaxVertices;

    /// <summary>Picks an engine and answers a query.</summary>
    /// <param name="evidence">The masses.</param>
    /// <param name="query">What to compute besides the conflict.</param>
    /// <param name="options">How to compute the answer.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">
    /// The query names a vertex outside the graph, or the engine cannot answer the query.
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
        if (options.Window is WindowEvaluator window)
        {
            SolverOptions ofSolver = options with { Engine = Engine.Solver, Window = null };
            return WindowEngine.Run(window, evidence, query, options.Normalize, path =>
                Solve(evidence, new Query { Chosen = [path] }, ofSolver, cancellationToken)
            );
        }

        // Only the small engine has rationals, and only the large one has the conflict by edge.
        bool needsSmallEngine = engine != Engine.Solver || options.Rational;
        bool suitsSmallEngine = evidence.VertexCount <= MostVerticesForSmallEngine && !query.IsOverview;
        if (needsSmallEngine || suitsSmallEngine)
        {
            return SmallEngine.Run(evidence, engine, query, options, cancellationToken);
        }

        if (query.AllPaths)
        {
            return SolveByTable(evidence, graph, query, options, cancellationToken);
        }

        // The search is far quicker than the table, and nearly always proves its ranks.
        Answer searched = LargeEngine.Run(graph, query, options, cancellationToken);
        bool lacksProof = searched.ProvenRanks < searched.Best.Count && evidence.VertexCount <= TableEngine.MaxVertices;
        return lacksProof || (searched.HasMoreTies && evidence.VertexCount <= MostVerticesForAllTies)
            ? TableEngine.Complete(searched, evidence, query, options.Normalize, cancellationToken)
            : searched;
    }

    /// <summary>
    /// Parts the vertices among at most so many objects, with the least metaconflict, and answers a query for each. The
    /// partition is proven up to 18 vertices, and beyond that is the best found. Of equals, one with fewer objects is taken.
    /// </summary>
    /// <param name="evidence">The masses.</param>
    /// <param name="mostObjects">From 1 to 100.</param>
    /// <param name="query">What to compute for each object besides its conflict. The query cannot have chosen paths.</param>
    /// <param name="options">
    /// How to compute the results, without an evaluator. The time limit is for all objects together.
    /// </param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">The number of objects, the query or the options are not as above.</exception>
    /// <exception cref="LimitExceededException">
    /// <see cref="Solve"/> would refuse the evidence as too large for the query. No work has been done.
    /// </exception>
    /// <exception cref="TotalConflictException">Certain evidence clashes even in the best partition.</exception>
    public static Partition SolveObjects(
        Evidence evidence,
        int mostObjects,
        Query? query = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(evidence);
        return SeveralObjects.Solve(
            evidence,
            mostObjects,
            query ?? new Query(),
            options ?? new SolverOptions(),
            cancellationToken
        );
    }

    /// <summary>
    /// For each vertex in turn, whether it is on the most plausible path, and an interval for the path visiting it. For
    /// sorting true reports from false ones, this method is far quicker than <see cref="Solve"/>, because it needs no
    /// path's support, and no relative accuracy in small values.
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

    /// <summary>
    /// Explains a path: how each mass moves its values, at which edges the conflict arises, and which change of one mass
    /// would put another path in its place.
    /// </summary>
    /// <param name="evidence">The masses.</param>
    /// <param name="path">The path to explain, or null for the best path.</param>
    /// <param name="by">What ranks the paths.</param>
    /// <param name="options">
    /// The tolerance, the threads, the progress and the time limit. The limit holds for finding the best paths, but not for the
    /// derivatives, which need exact sums.
    /// </param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">
    /// The path has a vertex outside the graph, or the options ask for another engine, for rationals or for unnormalised values.
    /// </exception>
    /// <exception cref="LimitExceededException">The evidence is too large for exact sums.</exception>
    /// <exception cref="TotalConflictException">Certain evidence clashes.</exception>
    public static Explanation Explain(
        Evidence evidence,
        VertexPath? path = null,
        RankBy by = RankBy.Support,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(evidence);
        cancellationToken.ThrowIfCancellationRequested();
        return Explainer.Explain(evidence, path, by, options ?? new SolverOptions(), cancellationToken);
    }

    private static Answer SolveByTable(
        Evidence evidence,
        DoubtGraph graph,
        Query query,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        Query others = query with { AllPaths = false, Top = 0 };
        Answer rest =
            evidence.VertexCount <= MostVerticesBesideTable
                ? SmallEngine.Run(evidence, Engine.Solver, others, options, cancellation)
                : LargeEngine.Run(graph, others, options with { Tolerance = 0 }, cancellation);
        return TableEngine.Complete(rest, evidence, query, options.Normalize, cancellation);
    }
}
