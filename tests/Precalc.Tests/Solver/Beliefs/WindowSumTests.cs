using Precalc.Recurrences.Graphs;
using Precalc.Solver;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Work;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Beliefs;

public class WindowSumTests
{
    public static TheoryData<MassKind> Kinds => [.. Enum.GetValues<MassKind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_totals_and_the_vertices_are_those_of_exact_arithmetic(MassKind kind)
    {
        IEnumerable<Evidence> cases = Enumerable.Range(0, 24).Select(seed => InWindow(kind, seed));
        foreach (Evidence evidence in cases.Where(evidence => !Samples.IsTotalConflict(evidence)))
        {
            var query = new Query { Vertices = true };
            Answer exact = Dempster.Solve(evidence, query, new() { Rational = true });

            Answer found = Algorithms.SolveAsLarge(evidence, query);

            Near.Within(exact.Conflict.Value, found.Conflict);
            Near.Within(exact.Normalizer.Value, found.Normalizer);
            Near.BeliefsWithin(exact, found);
            Assert.True(found.MeetsTolerance);
        }
    }

    [Fact]
    public void A_long_graph_has_the_values_that_the_networks_give()
    {
        var graph = DoubtGraph.Of(Samples.Banded(400, width: 7, seed: 1));
        var budget = new WorkBudget(new SolverOptions(), CancellationToken.None);
        Normalization inFactors = new GraphTotals(graph).InFactors(budget);

        WindowSums sums = WindowSums.TryOf(graph, budget);

        Assert.Equal(inFactors.Normalizer.Low.Log, sums.Normalizer.Low.Log, 1e-10);
        Assert.All(new VertexBeliefs(inFactors, 1e-4).Compute(budget).Zip(sums.TryVertices(budget)), pair =>
        {
            Assert.Equal(pair.First.Support.Low.ToDouble(), pair.Second.Support.Low.ToDouble(), 1e-11);
            Assert.Equal(pair.First.Plausibility.Low.ToDouble(), pair.Second.Plausibility.Low.ToDouble(), 1e-11);
        });
    }

    private static Evidence InWindow(MassKind kind, int seed) =>
        Support.Windows.Within(1 + (seed % 5), Samples.Random(1 + (seed % 8), kind, seed));
}
