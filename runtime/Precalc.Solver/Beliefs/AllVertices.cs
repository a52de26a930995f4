using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Work;

namespace Precalc.Solver.Beliefs;

/// <summary>The normalised values of every vertex, within the tolerance unless the time runs out.</summary>
/// <param name="Tolerance">The relative width that is allowed.</param>
/// <param name="Floor">The tolerance of a smaller value is relative to this.</param>
internal readonly record struct AllVertices(double Tolerance, double Floor)
{
    /// <summary>In vertices. A graph several times as long is worth taking in stretches.</summary>
    private const int StretchLength = 4_000;

    /// <summary>The results for vertex 1, 2 and so on.</summary>
    public IReadOnlyList<BeliefBounds> Of(GraphTotals totals, WorkBudget budget)
    {
        DoubtGraph graph = totals.Graph;
        if (totals.InWindow(budget)?.TryVertices(budget) is BeliefBounds[] exact)
        {
            return exact;
        }

        // Stretches save memory and narrowing, but hand their widths on to each other. So they cannot be exact, and may fail.
        if (budget.TriesExact || graph.VertexCount < 2 * StretchLength)
        {
            return OfWhole(totals, budget);
        }

        BeliefBounds[] inStretches = [.. new StretchedVertices(graph, Floor, StretchLength).Compute(budget)];
        return budget.IsSpent || inStretches.All(MeetsTolerance)
            ? inStretches
            : [.. inStretches.Zip(OfWhole(totals, budget), Narrower)];
    }

    public bool MeetsTolerance(BeliefBounds vertex) => IsWithin(vertex.Support) && IsWithin(vertex.Plausibility);

    private static BeliefBounds Narrower(BeliefBounds x, BeliefBounds y) =>
        new(x.Support.Intersect(y.Support), x.Plausibility.Intersect(y.Plausibility));

    /// <summary>With too little time, not even the factors are built.</summary>
    private IReadOnlyList<BeliefBounds> OfWhole(GraphTotals totals, WorkBudget budget) =>
        budget.CanAfford(totals.Graph.EdgeCount)
            ? new VertexBeliefs(totals.InFactors(budget.Share(0.5)), Floor).Compute(budget)
            : VertexBeliefs.Unknown(totals.Graph);

    private bool IsWithin(Bounds value) => value.IsExact || new Estimate(value).IsWithin(Tolerance, Floor);
}
