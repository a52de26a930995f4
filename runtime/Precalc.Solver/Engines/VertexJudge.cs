using Precalc.Recurrences.Graphs;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Search;
using Precalc.Solver.Work;

namespace Precalc.Solver.Engines;

/// <summary>
/// The most plausible path and the values of every vertex, with an absolute tolerance and no support of any path.
/// </summary>
internal static class VertexJudge
{
    /// <summary>With this floor, a width is absolute.</summary>
    private const double Floor = 1;

    /// <summary>
    /// From this tolerance up, bounds are quicker than the exact sums, even where those count as cheap.
    /// </summary>
    private const double SmallestToleranceForBounds = 1e-6;

    public static VertexVerdict[] Run(DoubtGraph graph, SolverOptions options, CancellationToken cancellation)
    {
        var budget = new WorkBudget(
            options with
            {
                TriesExact = options.Tolerance < SmallestToleranceForBounds,
            },
            cancellation
        );
        VertexPath best = PlausibilitySearch.Run(graph, count: 1, budget).Paths[0].Path;
        var whole = new Normalization(graph);
        whole.Narrow(budget.Goal, budget.Share(0.5));
        return
        [
            .. new VertexBeliefs(whole, Floor).Compute(budget).Select((belief, index) => Verdict(index + 1, belief)),
        ];

        VertexVerdict Verdict(int vertex, BeliefBounds belief)
        {
            var support = new Estimate(belief.Support);
            var plausibility = new Estimate(belief.Plausibility);
            bool meetsTolerance =
                support.IsWithin(options.Tolerance, Floor) && plausibility.IsWithin(options.Tolerance, Floor);
            return new VertexVerdict(
                best.Vertices.BinarySearch(vertex) >= 0,
                support.Low,
                plausibility.High,
                meetsTolerance
            );
        }
    }
}
