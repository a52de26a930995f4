namespace Precalc.Tests;

/// <summary>The contract of an evaluator that is linked at compile time.</summary>
public class EvaluatorTests
{
    [Fact]
    public void A_batch_of_any_length_writes_the_scalar_results_to_its_range_alone()
    {
        for (int count = 0; count <= 27; count++)
        {
            Evidence[] scenarios = [.. Enumerable.Range(0, count).Select(seed => Samples.Random(7, "uniform", seed))];
            (double[] p, double[] q) = Samples.Batch(7, scenarios);
            double[] conflict = [.. scenarios.Select(_ => -1.0)];
            (int start, int end) = (count / 8, count - (count / 9));

            Graph7.ConflictBatch(p, q, conflict, start..end);

            Assert.Equal(
                scenarios.Select(
                    (evidence, s) =>
                        s < start || s >= end ? -1 : Graph7.Conflict(evidence.Credibilities, evidence.FlattenDoubts())
                ),
                conflict
            );
        }
    }

    [Fact]
    public void Total_conflict_in_a_batch_gives_zeros_and_spares_the_other_lanes()
    {
        (double[] p, double[] q) = Samples.Batch(
            2,
            [.. Enumerable.Range(0, 8).Select(s => Evidence.Create([1, 1], [s == 3 ? 1 : 0.5]))]
        );
        double[] k = new double[8],
            z = new double[8],
            support = new double[32],
            plausibility = new double[32];

        Graph2.EvaluateBatch(p, q, k, z, support, plausibility);

        Assert.Equal((1, 0), (k[3], z[3]));
        Assert.Equal([.. new double[24], 1, 1, 1, 0, 1, 1, 1, 1], support);
        Assert.Equal(support, plausibility);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-1e-300)]
    [InlineData(1.0000000000000002)]
    public void Every_mass_is_checked(double bad)
    {
        foreach ((int row, MassId mass) in MassId.All(6).Index())
        {
            double[] one = new double[21],
                batch = new double[21 * 10];
            one[row] = batch[(row * 10) + 9] = bad;

            Assert.StartsWith(
                $"{mass} is",
                Assert.Throws<InvalidInputException>(() => Graph6.Conflict(one.AsSpan(0, 6), one.AsSpan(6))).Message
            );
            Assert.Contains(
                $"9 (counted from 0): {mass} is",
                Assert
                    .Throws<InvalidInputException>(() =>
                        Graph6.ConflictBatch(batch.AsSpan(0, 60), batch.AsSpan(60), new double[10])
                    )
                    .Message
            );
        }
    }

    [Fact]
    public void Wrong_lengths_are_refused()
    {
        Assert.Contains(
            "q has 2",
            Assert.Throws<InvalidInputException>(() => Graph3.Conflict([0, 0, 0], [0, 0])).Message
        );
        Assert.Contains(
            "support has 7",
            Assert
                .Throws<InvalidInputException>(() =>
                    Graph3.Evaluate([0, 0, 0], [0, 0, 0], new double[7], new double[8])
                )
                .Message
        );
        Assert.Contains(
            "conflict has 1",
            Assert
                .Throws<InvalidInputException>(() => Graph3.ConflictBatch(new double[6], new double[6], new double[1]))
                .Message
        );
        Assert.Contains(
            "generated for 3",
            Assert
                .Throws<InvalidInputException>(() => Graph3.Evaluator.Evaluate(Samples.Random(4, "uniform", 0)))
                .Message
        );
    }

    [Theory]
    [InlineData(5, 1)]
    [InlineData(10, 1)]
    [InlineData(10, 16)]
    public void Calls_allocate_nothing_once_warm(int n, int count)
    {
        Evaluator evaluator = BuiltInEvaluators.For(n);
        (double[] p, double[] q) = Samples.Batch(n, [.. Enumerable.Repeat(Samples.Random(n, "uniform", 0), count)]);
        double[] k = new double[count],
            z = new double[count],
            support = new double[count << n],
            plausibility = new double[count << n];

        // The least of a few calls, since the first ones load types and fill the pool.
        Assert.Equal(
            0,
            Enumerable
                .Range(0, 5)
                .Min(_ =>
                {
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    evaluator.EvaluateBatch(p, q, k, z, support, plausibility);
                    evaluator.Evaluate(
                        p.AsSpan(0, n),
                        q.AsSpan(0, q.Length / count),
                        support.AsSpan(0, 1 << n),
                        plausibility.AsSpan(0, 1 << n)
                    );
                    return GC.GetAllocatedBytesForCurrentThread() - before;
                })
        );
    }

    [Fact]
    public void Threads_do_not_disturb_each_other()
    {
        static double[] Supports(int seed) =>
            Graph9.Evaluator.Evaluate(Samples.Random(9, "uniform", seed)).Support.ToArray();

        Assert.Equal(
            Enumerable.Range(0, 200).Select(Supports),
            ParallelEnumerable.Range(0, 200).AsOrdered().WithDegreeOfParallelism(4).Select(Supports)
        );
    }

    [Fact]
    public void The_runtime_depends_on_the_framework_alone() =>
        Assert.All(typeof(Evaluator).Assembly.GetReferencedAssemblies(), reference =>
            Assert.StartsWith("System.", reference.Name)
        );
}
