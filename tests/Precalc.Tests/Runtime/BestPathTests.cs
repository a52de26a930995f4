using Precalc.Generated;
using Precalc.Generator.Requests;
using Precalc.Solver;
using Precalc.Solver.Search;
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

    [Theory]
    [InlineData(1, MassKind.Uniform)]
    [InlineData(4, MassKind.ZerosAndOnes)]
    [InlineData(5, MassKind.Halves)]
    [InlineData(8, MassKind.Halves)]
    [InlineData(8, MassKind.Uniform)]
    public void The_best_few_paths_start_the_sorted_list_of_all(int n, MassKind kind)
    {
        IEnumerable<Evidence> scenarios = Enumerable.Range(0, 12).Select(seed => Samples.Random(n, kind, seed));
        foreach (Evidence evidence in scenarios.Where(evidence => !Samples.IsTotalConflict(evidence)))
        {
            Answer exact = Dempster.Solve(evidence, new Query { AllPaths = true }, new SolverOptions { Tolerance = 0 });
            List<Belief> sorted = Ranking.Sorted(exact.AllPaths, RankBy.Support);
            foreach (int length in new[] { 0, 1, 2, 3, 7, 20, 300 })
            {
                var best = new PathRow[length];

                int count = Generated.Graph.BestPaths(evidence.Credibilities, evidence.FlattenDoubts(), best);

                Assert.Equal(Math.Min(length, 1 << n), count);
                Assert.All(sorted.Take(count).Zip(best), rank => AssertIs(rank.First, rank.Second));
            }
        }
    }

    [Fact]
    public void Paths_that_tie_in_both_values_come_in_the_order_of_their_vertices()
    {
        var best = new PathRow[4];

        Graph3.BestPaths(p: [0, 0, 0], q: [0, 0, 0], best);

        Assert.Equal(["1,2,3", "1,2", "1,3", "1"], best.Select(row => $"{VertexPath.FromIndex(row.Row)}"));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(14)]
    public void The_best_few_paths_allocate_nothing(int n)
    {
        Evidence evidence = Samples.Random(n, MassKind.Halves, seed: 1);
        (double[] q, var best) = (evidence.FlattenDoubts(), new PathRow[10]);
        Generated.Graph.BestPaths(evidence.Credibilities, q, best);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Generated.Graph.BestPaths(evidence.Credibilities, q, best);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void The_best_few_paths_need_all_paths_and_no_total_conflict()
    {
        Evaluator ofConflict = Algorithms.GenerateAndLoad(
            new GenerationRequest(new EvaluatorShape(2, allPaths: false))
        );

        Assert.Throws<NotSupportedException>(() => ofConflict.BestPaths([0.5, 0.5], [0.5], new PathRow[1]));
        Assert.Throws<TotalConflictException>(() => Graph2.BestPaths([1, 1], [1], new PathRow[1]));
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
