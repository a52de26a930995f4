using Precalc.Generated;
using Precalc.Tests.Support;

namespace Precalc.Tests.Runtime;

/// <summary>The contract of an evaluator that is linked at compile time.</summary>
public class EvaluatorTests
{
    [Fact]
    public void A_batch_of_any_length_writes_the_scalar_results_to_its_range_alone()
    {
        const double Untouched = -1;
        for (int count = 0; count <= 27; count++)
        {
            Evidence[] scenarios =
            [
                .. Enumerable.Range(0, count).Select(seed => Samples.Random(7, MassKind.Uniform, seed)),
            ];
            (double[] p, double[] q) = Samples.Batch(7, scenarios);
            int start = count / 8;
            int end = count - (count / 9);
            double[] conflict = [.. Enumerable.Repeat(Untouched, count)];
            double[] expected = [.. conflict];
            for (int scenario = start; scenario < end; scenario++)
            {
                expected[scenario] = Graph7.Conflict(
                    scenarios[scenario].Credibilities,
                    scenarios[scenario].FlattenDoubts()
                );
            }

            Graph7.ConflictBatch(p, q, conflict, start..end);

            Assert.Equal(expected, conflict);
        }
    }

    [Fact]
    public void Total_conflict_in_a_batch_gives_zeros_and_spares_the_other_lanes()
    {
        const int Clashing = 3;
        Evidence[] scenarios =
        [
            .. Enumerable.Range(0, 8).Select(lane => Evidence.Create([1, 1], [lane == Clashing ? 1 : 0.5])),
        ];

        var results = BatchResults.Of(Graph2.Evaluator, scenarios);

        // Both vertices are certain, so only the last of the four paths is possible.
        Assert.Equal((1, 0), (results.Conflict[Clashing], results.Normalizer[Clashing]));
        Assert.Equal([.. new double[24], 1, 1, 1, 0, 1, 1, 1, 1], results.Support);
        Assert.Equal(results.Support, results.Plausibility);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-1e-300)]
    [InlineData(1.0000000000000002)]
    public void Every_mass_is_checked_in_every_width(double bad)
    {
        // Two vertices have fewer masses than a vector holds.
        foreach (Evaluator evaluator in new[] { Graph2.Evaluator, Graph6.Evaluator })
        {
            int n = evaluator.Shape.VertexCount;
            foreach (MassId mass in MassId.All(n))
            {
                double[] masses = WithLastScenarioAt(bad, mass, n, count: 1);
                Assert.StartsWith(
                    $"{mass} is",
                    RefusalOf(() => evaluator.Conflict(masses.AsSpan(0, n), masses.AsSpan(n)))
                );
                foreach (int count in new[] { 2, 5, 10 })
                {
                    double[] batch = WithLastScenarioAt(bad, mass, n, count);
                    string refusal = RefusalOf(() =>
                        evaluator.ConflictBatch(batch.AsSpan(0, n * count), batch.AsSpan(n * count), new double[count])
                    );
                    Assert.Contains($"{count - 1} (counted from 0): {mass} is", refusal);
                }
            }
        }
    }

    [Fact]
    public void Minus_zero_is_a_mass() => Assert.Equal(0, Graph2.Conflict([-0.0, 0.5], [0.5]));

    [Fact]
    public void Wrong_lengths_are_refused()
    {
        double[] three = [0, 0, 0];

        Assert.Contains("q has 2", RefusalOf(() => Graph3.Conflict(three, [0, 0])));
        Assert.Contains("support has 7", RefusalOf(() => Graph3.Evaluate(three, three, new double[7], new double[8])));
        Assert.Contains(
            "conflict has 1",
            RefusalOf(() => Graph3.ConflictBatch(new double[6], new double[6], new double[1]))
        );
        Assert.Contains(
            "generated for 3",
            RefusalOf(() => Graph3.Evaluator.Evaluate(Samples.Random(4, MassKind.Uniform, 0)))
        );
    }

    [Fact]
    public void A_range_outside_the_batch_is_refused_by_its_name()
    {
        var refusal = Assert.Throws<ArgumentOutOfRangeException>(() =>
            Graph3.ConflictBatch(new double[6], new double[6], new double[2], 1..3)
        );

        Assert.Equal("scenarios", refusal.ParamName);
        Assert.Contains("1..3 is not within the batch, which has 2 scenarios", refusal.Message);
    }

    [Theory]
    [InlineData(5, 1)]
    [InlineData(10, 1)]
    [InlineData(10, 16)]
    public void Calls_allocate_nothing_once_warm(int n, int count)
    {
        Evaluator evaluator = BuiltInEvaluators.For(n);
        Evidence[] scenarios = [.. Enumerable.Repeat(Samples.Random(n, MassKind.Uniform, 0), count)];
        (double[] p, double[] q) = Samples.Batch(n, scenarios);
        (double[] conflict, double[] normalizer, double[] support, double[] plausibility) = BatchResults.Of(
            evaluator,
            scenarios
        );

        // The least of a few calls, since the first ones load types and fill the pool.
        Assert.Equal(0, Enumerable.Range(0, 5).Min(_ => BytesAllocatedByCalls()));

        long BytesAllocatedByCalls()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            evaluator.EvaluateBatch(p, q, conflict, normalizer, support, plausibility);
            evaluator.Evaluate(
                p.AsSpan(0, n),
                q.AsSpan(0, q.Length / count),
                support.AsSpan(0, 1 << n),
                plausibility.AsSpan(0, 1 << n)
            );
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void Threads_do_not_disturb_each_other()
    {
        IEnumerable<double[]> inTurn = Enumerable.Range(0, 200).Select(Supports);
        IEnumerable<double[]> atOnce = ParallelEnumerable
            .Range(0, 200)
            .AsOrdered()
            .WithDegreeOfParallelism(4)
            .Select(Supports);

        Assert.Equal(inTurn, atOnce);

        static double[] Supports(int seed) =>
            Graph9.Evaluator.Evaluate(Samples.Random(9, MassKind.Uniform, seed)).Support.ToArray();
    }

    private static string RefusalOf(Action call) => Assert.Throws<InvalidInputException>(call).Message;

    /// <summary>A batch of zeros, but for one mass of its last scenario.</summary>
    private static double[] WithLastScenarioAt(double value, MassId mass, int n, int count)
    {
        double[] masses = new double[MassId.Count(n) * count];
        masses[(mass.IndexIn(n) * count) + count - 1] = value;
        return masses;
    }
}
