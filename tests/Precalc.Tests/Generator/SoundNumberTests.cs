using Precalc.Generated;
using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator;

/// <summary>What holds of every result to the last bit, however the evaluator is planned.</summary>
public class SoundNumberTests
{
    private static readonly KernelKind[] AllInLanes = Enum.GetValues<KernelKind>();

    /// <summary>A full expansion, and loops.</summary>
    private static readonly Dictionary<int, Lazy<Evaluator>> WithGradients = new()
    {
        [6] = new(() => Load(6, new() { Gradients = GradientWay.Expanded, InLanes = AllInLanes })),
        [17] = new(() =>
            Load(
                17,
                new()
                {
                    Totals = TotalsWay.ShortLoops,
                    Gradients = GradientWay.Loops,
                    FewestLeftOut = 3,
                }
            )
        ),
    };

    [Theory]
    [InlineData(6, 0.99)]
    [InlineData(6, 0.999999)]
    [InlineData(6, 1e-6)]
    [InlineData(17, 0.99)]
    [InlineData(17, 0.3)]
    [InlineData(17, 1e-6)]
    public void The_gradient_of_the_conflict_keeps_its_digits_near_0_and_near_1(int n, double everyMass)
    {
        Evidence evidence = Samples.FromEachMass(n, _ => everyMass);
        MassId[] masses = [.. MassId.All(n).Where((_, index) => index < n || index % 5 == 0)];
        double[] expected = Array.ConvertAll(masses, mass => SlopeOfConflict(evidence, mass));
        (double[] p, double[] q) = Samples.Batch(n, [evidence, Samples.FromEachMass(n, _ => 1 - everyMass)]);
        double[] single = new double[MassId.Count(n)];
        double[] batch = new double[2 * single.Length];

        WithGradients[n].Value.ConflictGradient(evidence.Credibilities, evidence.FlattenDoubts(), single);
        WithGradients[n].Value.ConflictGradientBatch(p, q, batch);

        foreach ((MassId mass, double slope) in masses.Zip(expected))
        {
            Assert.Equal(slope, single[mass.IndexIn(n)], 1e-11 * expected.Max());
            Assert.Equal(slope, batch[2 * mass.IndexIn(n)], 1e-11 * expected.Max());
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(17)]
    public void No_derivative_of_the_conflict_is_negative_and_no_result_is_minus_zero(int n)
    {
        Evaluator evaluator = WithGradients[n].Value;
        Evidence[] scenarios =
        [
            .. from kind in Enum.GetValues<MassKind>()
            from seed in Enumerable.Range(0, 4)
            select Samples.Random(n, kind, seed),
        ];
        (double[] p, double[] q) = Samples.Batch(n, scenarios);
        (p, q) = (Array.ConvertAll(p, WithMinusZero), Array.ConvertAll(q, WithMinusZero));
        double[] ofConflict = new double[p.Length + q.Length];
        double[] ofPaths = new double[4 * ofConflict.Length];
        double[] values = new double[6 * scenarios.Length];
        int m = scenarios.Length;

        evaluator.ConflictGradientBatch(p, q, ofConflict);
        evaluator.PathGradientBatch(
            p,
            q,
            new double[m],
            ofPaths.AsSpan(0, ofPaths.Length / 2),
            ofPaths.AsSpan(ofPaths.Length / 2)
        );
        evaluator.EvaluateBatch(
            p,
            q,
            values.AsSpan(0, m),
            values.AsSpan(m, m),
            values.AsSpan(2 * m, 2 * m),
            values.AsSpan(4 * m)
        );

        Assert.DoesNotContain(ofConflict, double.IsNegative);
        Assert.DoesNotContain(values, double.IsNegative);
        Assert.DoesNotContain(ofPaths, derivative => derivative == 0 && double.IsNegative(derivative));

        static double WithMinusZero(double mass) => mass == 0 ? -0.0 : mass;
    }

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void A_single_call_gives_no_minus_zero(int n)
    {
        double[] masses = [.. MassId.All(n).Select(mass => mass == MassId.Credibility(1) ? -0.0 : 0.5)];
        double[] table = new double[2 << n];

        Totals totals = BuiltInEvaluators
            .For(n)
            .Evaluate(masses.AsSpan(0, n), masses.AsSpan(n), table.AsSpan(0, 1 << n), table.AsSpan(1 << n));

        Assert.DoesNotContain([totals.Conflict, .. table], double.IsNegative);
    }

    /// <summary>Both ends are certain and no vertex can be skipped, so one path has all the support.</summary>
    [Theory]
    [InlineData(5)]
    [InlineData(7)]
    [InlineData(9)]
    [InlineData(12)]
    public void A_support_is_never_above_its_plausibility(int n)
    {
        var whole = VertexPath.FromIndex((1 << n) - 1);
        Proposition[] chosen = [whole, PathPattern.Of([2], [])];
        Evaluator[] evaluators =
        [
            BuiltInEvaluators.For(n),
            .. n == 7 ? [Plans.Load(new(n, allPaths: false, chosen), new() { InLanes = AllInLanes })] : (Evaluator[])[],
        ];
        Evidence[] scenarios = [.. Enumerable.Range(0, 100).Select(seed => OnlyWholePath(n, new Random(seed)))];

        foreach (Evaluator evaluator in evaluators)
        {
            var batch = BatchResults.Of(evaluator, scenarios);
            Assert.DoesNotContain(batch.Support.Zip(batch.Plausibility), pair => pair.First > pair.Second);
            Assert.All(scenarios.Select(evaluator.Evaluate), single =>
                Assert.True(single.Of(whole).Support <= single.Of(whole).Plausibility)
            );
        }

        foreach (Evidence evidence in scenarios.Take(20))
        {
            Answer answer = Dempster.Solve(
                evidence,
                new()
                {
                    Chosen = chosen,
                    Vertices = true,
                    Top = 1,
                },
                new() { Engine = Engine.Solver }
            );
            Assert.All([.. answer.Chosen, .. answer.Vertices, .. answer.Best], belief =>
                Assert.True(belief.Support.Value <= belief.Plausibility.Value)
            );
            Assert.All(Dempster.JudgeVertices(evidence), verdict =>
                Assert.True(verdict.Support <= verdict.Plausibility)
            );
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(9)]
    [InlineData(13)]
    public void A_scenario_has_the_same_bits_in_any_range_of_any_batch(int n)
    {
        const int Count = 21;
        Evaluator evaluator = BuiltInEvaluators.For(n);
        Evidence[] scenarios =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(seed => Samples.Random(n, seed % 3 == 0 ? MassKind.HighDoubts : MassKind.Uniform, seed)),
        ];
        (double[] p, double[] q) = Samples.Batch(n, scenarios);
        var whole = BatchResults.Of(evaluator, scenarios);

        foreach (int length in new[] { 1, 3, 5, 9 })
        {
            var cut = new BatchResults(
                new double[Count],
                new double[Count],
                new double[Count << n],
                new double[Count << n]
            );
            for (int start = Count - (Count % length); start >= 0; start -= length)
            {
                evaluator.EvaluateBatch(
                    p,
                    q,
                    cut.Conflict,
                    cut.Normalizer,
                    cut.Support,
                    cut.Plausibility,
                    start..Math.Min(Count, start + length)
                );
            }

            Assert.Equal([.. whole.Conflict, .. whole.Normalizer], (double[])[.. cut.Conflict, .. cut.Normalizer]);
            Assert.True(whole.Support.SequenceEqual(cut.Support) && whole.Plausibility.SequenceEqual(cut.Plausibility));
            Assert.Equal(whole.OfLastScenario(), BatchResults.Of(evaluator, scenarios[^length..]).OfLastScenario());
        }
    }

    private static Evaluator Load(int n, EvaluatorPlan plan) =>
        Plans.Load(new EvaluatorShape(n, allPaths: false, [VertexPath.Of(1, n), VertexPath.Of(2, 3, 5)]), plan);

    private static Evidence OnlyWholePath(int n, Random random) => Samples.FromEachMass(n, mass =>
        {
            bool isEnd = !mass.IsDoubt && (mass.From == 1 || mass.From == n);
            return isEnd || mass.To - mass.From > 1 ? 1 : random.NextDouble();
        });

    /// <summary>The solver sums k and Z apart, and the difference is taken of the smaller.</summary>
    private static double SlopeOfConflict(Evidence evidence, MassId mass)
    {
        Answer atZero = Dempster.Solve(Samples.With(evidence, mass, 0), new Query(), new() { Tolerance = 0 });
        Answer atOne = Dempster.Solve(Samples.With(evidence, mass, 1), new Query(), new() { Tolerance = 0 });
        return atOne.Conflict.Value > 0.5
            ? atZero.Normalizer.Value - atOne.Normalizer.Value
            : atOne.Conflict.Value - atZero.Conflict.Value;
    }
}
