using Precalc.Recurrences.Numbers;
using Precalc.Solver.Model;

namespace Precalc.Solver.Engines;

/// <summary>Answers a query with an emitted window: the conflict, the vertices, and the most plausible path.</summary>
internal static class WindowEngine
{
    /// <exception cref="InvalidInputException">The window cannot answer it.</exception>
    public static void CheckQuery(Query query)
    {
        bool hasBestPath = query is { Top: 0 } or { Top: 1, By: RankBy.Plausibility };
        if (query.AllPaths || query.Chosen.Count > 0 || !hasBestPath)
        {
            throw new InvalidInputException(
                new InputProblem(
                    "A window gives the conflict, the vertices and one most plausible path, but no other path.",
                    $"Give {SolverSettings.Vertices}, or {SolverSettings.MostPlausiblePath}."
                )
            );
        }
    }

    /// <param name="window">The evaluator.</param>
    /// <param name="evidence">The masses.</param>
    /// <param name="query">What to compute.</param>
    /// <param name="normalize">Whether the beliefs are divided by Z.</param>
    /// <param name="beliefOf">Gives the support of a path, which a window has no formula for.</param>
    public static Answer Run(
        WindowEvaluator window,
        Evidence evidence,
        Query query,
        bool normalize,
        Func<VertexPath, Answer> beliefOf
    )
    {
        int n = evidence.VertexCount;
        double[] q = window.GroupDoubts(evidence);
        (double[] support, double[] plausibility) = (new double[n], new double[n]);
        double logNormalizer = query.Vertices
            ? window.VertexBeliefs(evidence.Credibilities, q, support, plausibility)
            : window.LogNormalizer(evidence.Credibilities, q);
        WideDouble normalizer = WideDouble.Exp(logNormalizer);
        WideDouble scale = normalize ? WideDouble.One : normalizer;
        Answer? best = query.Top > 0 ? beliefOf(MostPlausiblePath()) : null;
        return new Answer(
            Engine.Generated,
            Exact(OneMinusExp(logNormalizer), WideDouble.One),
            new Estimate(Bounds.From(normalizer)) { Log = logNormalizer }
        )
        {
            Vertices = [.. query.VertexPatterns(n).Select(BeliefOfVertex)],
            Best = best?.Chosen ?? [],
            ProvenRanks = query.Top,
            MeetsTolerance = best?.MeetsTolerance ?? true,
        };

        Belief BeliefOfVertex(PathPattern pattern, int index) =>
            new(pattern, Exact(support[index], scale), Exact(plausibility[index], scale));

        VertexPath MostPlausiblePath()
        {
            bool[] visited = new bool[n];
            window.MostPlausiblePath(evidence.Credibilities, q, visited);
            return VertexPath.Of([.. Enumerable.Range(1, n).Where(vertex => visited[vertex - 1])]);
        }
    }

    private static Estimate Exact(double value, WideDouble scale) => new(Bounds.From(WideDouble.From(value) * scale));

    /// <summary>double.ExpM1 is only Exp(x) − 1, which loses a small x.</summary>
    private static double OneMinusExp(double logarithm)
    {
        double tangent = Math.Tanh(Math.Abs(logarithm) / 2);
        return 2 * tangent / (1 + tangent);
    }
}
