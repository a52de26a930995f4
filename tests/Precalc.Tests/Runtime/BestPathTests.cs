using Precalc.Generated;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Runtime;

public class BestPathTests
{
    [Theory]
    [InlineData(1, MassKind.Uniform)]
    [InlineData(2, MassKind.Halves)]
    [InlineData(6, MassKind.Halves)]
    [InlineData(6, MassKind.ZerosAndOnes)]
    [InlineData(9, MassKind.Uniform)]
    [InlineData(9, MassKind.Halves)]
    [InlineData(13, MassKind.HighDoubts)]
    [InlineData(13, MassKind.Halves)]
    public void The_best_path_is_the_solvers(int n, MassKind kind)
    {
        const int Count = 19;
        Evaluator evaluator = BuiltInEvaluators.For(n);
        Evidence[] scenarios = [.. Enumerable.Range(0, Count).Select(seed => Samples.Random(n, kind, seed))];
        (double[] p, double[] q) = Samples.Batch(n, scenarios);
        int[] rows = new int[Count];
        double[] support = new double[Count];
        double[] plausibility = new double[Count];

        evaluator.BestPathBatch(p, q, rows, support, plausibility);

        foreach ((int scenario, Evidence evidence) in scenarios.Index())
        {
            var inBatch = new PathRow(rows[scenario], support[scenario], plausibility[scenario]);
            if (Samples.IsTotalConflict(evidence))
            {
                Assert.Equal(new PathRow(-1, 0, 0), inBatch);
                Assert.Throws<TotalConflictException>(() =>
                    evaluator.BestPath(evidence.Credibilities, evidence.FlattenDoubts())
                );
                continue;
            }

            Belief expected = Dempster.Solve(evidence, new Query { Top = 1 }, new SolverOptions { Tolerance = 0 }).Best[
                0
            ];
            AssertIs(expected, inBatch);
            AssertIs(expected, evaluator.BestPath(evidence.Credibilities, evidence.FlattenDoubts()));
        }
    }

    [Fact]
    public void A_range_leaves_the_other_scenarios_alone()
    {
        (double[] p, double[] q) = Samples.Batch(
            4,
            [.. Enumerable.Range(0, 20).Select(seed => Samples.Random(4, MassKind.Uniform, seed))]
        );
        int[] rows = [.. Enumerable.Repeat(99, 20)];

        Graph4.BestPathBatch(p, q, rows, new double[20], new double[20], 3..14);

        Assert.All(rows.Index(), entry => Assert.Equal(entry.Index is < 3 or >= 14, entry.Item == 99));
    }

    [Fact]
    public void A_bad_mass_is_named_by_its_place_in_the_whole_batch()
    {
        (double[] p, double[] q) = Samples.Batch(
            4,
            [.. Enumerable.Range(0, 20).Select(seed => Samples.Random(4, MassKind.Uniform, seed))]
        );
        p[20 + 11] = double.NaN;

        var error = Assert.Throws<InvalidInputException>(() =>
            Graph4.BestPathBatch(p, q, new int[20], new double[20], new double[20])
        );

        Assert.StartsWith("Scenario 11 (counted from 0): p_2", error.Message);
    }

    private static void AssertIs(Belief expected, PathRow actual)
    {
        Assert.Equal(expected.Proposition, VertexPath.FromIndex(actual.Row));
        Near.Equal(expected.Support.Value, actual.Support);
        Near.Equal(expected.Plausibility.Value, actual.Plausibility);
    }
}
