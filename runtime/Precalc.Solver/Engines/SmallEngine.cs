using Precalc.Solver.Search;

namespace Precalc.Solver.Engines;

/// <summary>Answers a query with an engine that drops nothing, and so can simply rank every path.</summary>
internal static class SmallEngine
{
    public static Answer Run(
        Evidence evidence,
        Engine engine,
        Query query,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var results = ExactResults.Of(evidence, engine, options);
        IEnumerable<Belief> allPaths = query.AllPaths || query.Top > 0 ? EvaluateAllPaths() : [];
        Belief[] best = query.Top > 0 ? [.. Ranking.Sorted(allPaths, query.By).Take(query.Top)] : [];
        return new Answer(engine, results.Conflict, results.Normalizer)
        {
            Chosen = [.. query.Chosen.Select(Evaluate)],
            Best = best,
            ProvenRanks = best.Length,
            Vertices = [.. query.VertexPatterns(evidence.VertexCount).Select(Evaluate)],
            AllPaths = query.AllPaths ? allPaths : [],
        };

        IEnumerable<Belief> EvaluateAllPaths() =>
            Enumerable.Range(0, 1 << evidence.VertexCount).Select(index => Evaluate(VertexPath.FromIndex(index)));

        Belief Evaluate(Proposition proposition)
        {
            cancellation.ThrowIfCancellationRequested();
            return results.BeliefOf(proposition);
        }
    }
}
