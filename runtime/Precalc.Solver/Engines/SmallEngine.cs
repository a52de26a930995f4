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
        int pathCount = 1 << evidence.VertexCount;
        Belief[] best = query.Top > 0 ? [.. Ranking.Sorted(EvaluateRows(Candidates()), query.By).Take(query.Top)] : [];
        return new Answer(engine, results.Conflict, results.Normalizer)
        {
            Chosen = [.. query.Chosen.Select(Evaluate)],
            Best = best,
            ProvenRanks = best.Length,
            Vertices = [.. query.VertexPatterns(evidence.VertexCount).Select(Evaluate)],
            AllPaths = query.AllPaths ? EvaluateRows(Enumerable.Range(0, pathCount)) : [],
        };

        IEnumerable<int> Candidates() =>
            results.Table is RowValue table
                ? BestRows.Of(pathCount, query.Top, table.Invoke, query.By)
                : Enumerable.Range(0, pathCount);

        IEnumerable<Belief> EvaluateRows(IEnumerable<int> rows) =>
            rows.Select(row => Evaluate(VertexPath.FromIndex(row)));

        Belief Evaluate(Proposition proposition)
        {
            cancellation.ThrowIfCancellationRequested();
            return results.BeliefOf(proposition);
        }
    }
}
