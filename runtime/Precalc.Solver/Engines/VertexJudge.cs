using Precalc.Recurrences.Graphs;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Search;
using Precalc.Solver.Work;

namespace Precalc.Solver.Engines;

/// <summary>
/// The most plausible path and the values of every vertex, with an absolute tolerance and no support of any path.
/// </summary>
/// <remarks>
/// Where no doubted edge passes between two vertices, what comes before says nothing of what comes after. So the graph is
/// judged in such parts. Only those in hand take memory, and the widths of their bounds do not add up.
/// </remarks>
internal static class VertexJudge
{
    /// <summary>With this floor, a width is absolute.</summary>
    private const double Floor = 1;

    /// <summary>
    /// From this tolerance up, bounds are quicker than the exact sums, even where those count as cheap.
    /// </summary>
    private const double SmallestToleranceForBounds = 1e-6;

    /// <summary>In vertices. A shorter part is not worth a task.</summary>
    private const int ShortestPart = 200;

    /// <summary>Most parts need far less time than their share, so a hard one may take this much of what is left.</summary>
    private const double SmallestShareOfTime = 0.25;

    public static VertexVerdict[] Run(DoubtGraph graph, SolverOptions options, CancellationToken cancellation)
    {
        var budget = new WorkBudget(
            options with
            {
                TriesExact = options.Tolerance < SmallestToleranceForBounds,
            },
            cancellation
        );
        var verdicts = new VertexVerdict[graph.VertexCount];
        (int First, int Last)[] parts = [.. graph.IndependentParts(ShortestPart)];
        int verticesLeft = graph.VertexCount;
        budget.InParallel(parts.Length, index =>
        {
            (int first, int last) = parts[index];
            int count = last - first + 1;
            double share = (double)count / (count + Interlocked.Add(ref verticesLeft, -count));
            WorkBudget ofPart = budget.Share(Math.Max(SmallestShareOfTime, share));
            Judge(
                parts.Length == 1 ? graph : graph.Slice(first, last),
                options.Tolerance,
                parts.Length == 1 ? ofPart : ofPart.Silent(),
                verdicts.AsSpan(first - 1, count)
            );
            lock (verdicts)
            {
                budget.Report($"Vertices: {verticesLeft} to go");
            }
        });
        return verdicts;
    }

    private static void Judge(DoubtGraph graph, double tolerance, WorkBudget budget, Span<VertexVerdict> verdicts)
    {
        VertexPath best = PlausibilitySearch.Run(graph, count: 1, budget).Paths[0].Path;
        var allVertices = new AllVertices(tolerance, Floor);
        foreach ((int index, BeliefBounds belief) in allVertices.Of(new GraphTotals(graph), budget).Index())
        {
            var support = new Estimate(belief.Support);
            var plausibility = new Estimate(belief.Plausibility);
            verdicts[index] = new VertexVerdict(
                best.Vertices.BinarySearch(index + 1) >= 0,
                Math.Min(support.Low, plausibility.High),
                plausibility.High,
                allVertices.MeetsTolerance(belief)
            );
        }
    }
}
