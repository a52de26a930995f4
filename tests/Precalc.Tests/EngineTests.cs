using System.Text.Json.Nodes;

namespace Precalc.Tests;

/// <summary>One set of cases on every engine. Results are flat: k, Z, all supports, all plausibilities.</summary>
public class EngineTests
{
    public static TheoryData<string> Cases =>
        ["random-3", "random-4", "random-5", "random-6", "random-9", "zeros-and-ones-6", "near-total-conflict-4"];

    public static TheoryData<string> Kinds =>
        ["uniform", "zeros and ones", "conflict near 0", "conflict near 1", "all scales"];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_engine_gives_the_known_answers(string name)
    {
        (Evidence evidence, JsonNode known) = Samples.Case(name);
        JsonNode[] rows =
        [
            .. known["results"]
                .AsArray()
                .OrderBy(row => VertexPath.Of([.. row["path"].AsArray().GetValues<int>()]).Index),
        ];
        double[] expected =
        [
            (double)known["conflict"],
            Math.Exp((double)known["logNormalizer"]),
            .. rows.Select(row => (double)row["support"]),
            .. rows.Select(row => (double)row["plausibility"]),
        ];

        AssertAllEngines(evidence, expected, exactToo: true);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_engine_agrees_with_the_classic_algorithm_in_exact_arithmetic(string kind)
    {
        for (int seed = 0; seed < 41; seed++)
        {
            Evidence evidence = Samples.Random(seed == 40 ? 6 : 1 + (seed % 5), kind, seed);
            var classic = new ClassicAlgorithm<Dyadic>(new Masses<Dyadic>(evidence, Dyadic.From));
            if (classic.Normalizer().IsZero)
            {
                Assert.Throws<TotalConflictException>(() => Dempster.Solve(evidence));
                Assert.Throws<TotalConflictException>(() =>
                    BuiltInEvaluators.For(evidence.VertexCount).Evaluate(evidence)
                );
            }
            else
            {
                AssertAllEngines(evidence, Flatten(classic, evidence.VertexCount), exactToo: seed < 4);
            }
        }
    }

    [Theory]
    [InlineData("conflict near 0", 0)]
    [InlineData("conflict near 1", 1)]
    public void Eight_vertices_stay_accurate_within_1e_15_of_either_end(string kind, int end)
    {
        Evidence evidence = Samples.Random(8, kind, seed: 1);
        double[] expected = Flatten(new PaperAlgorithm<Dyadic>(new Masses<Dyadic>(evidence, Dyadic.From)), 8);

        Assert.InRange(expected[end], 1e-100, 2e-15);
        AssertAllEngines(evidence, expected, exactToo: false);
    }

    private static double[] Flatten(IFormulas<Dyadic> exact, int n)
    {
        Dyadic z = exact.Normalizer();
        return
        [
            exact.Conflict().ToDouble(),
            z.ToDouble(),
            .. Samples.AllPaths(n).Select(path => exact.Support(path).Over(z)),
            .. Samples.AllPaths(n).Select(path => exact.Plausibility(path).Over(z)),
        ];
    }

    private static void AssertAllEngines(Evidence evidence, double[] expected, bool exactToo)
    {
        int n = evidence.VertexCount,
            rows = 1 << n;
        Evaluator evaluator = BuiltInEvaluators.For(n);
        foreach (Engine engine in Enum.GetValues<Engine>().Where(engine => engine != Engine.Classic || n <= 6))
        {
            foreach (
                bool exact in exactToo && engine is not (Engine.Generated or Engine.Auto)
                    ? new[] { false, true }
                    : [false]
            )
            {
                Answer answer = Dempster.Solve(
                    evidence,
                    new() { AllPaths = true },
                    new()
                    {
                        Engine = engine,
                        Rational = exact,
                        Evaluator = evaluator,
                    }
                );
                CheckAnswer(answer, [.. answer.AllPaths]);
            }
        }

        Answer large = Samples.SolveAsLarge(evidence, new() { Chosen = [.. Samples.AllPaths(n)] });
        CheckAnswer(large, large.Chosen);

        foreach (int count in new[] { 1, 5, 9 })
        {
            (double[] p, double[] q) = Samples.Batch(
                n,
                [.. Enumerable.Repeat(Samples.Random(n, "uniform", 0), count - 1), evidence]
            );
            double[] k = new double[count],
                z = new double[count],
                support = new double[rows * count],
                plausibility = new double[rows * count];
            evaluator.EvaluateBatch(p, q, k, z, support, plausibility);
            Check([
                .. k.Concat(z).Concat(support).Concat(plausibility).Where((_, index) => index % count == count - 1),
            ]);
        }

        void CheckAnswer(Answer answer, IReadOnlyList<Belief> results) =>
            Check([
                answer.Conflict.Value,
                answer.Normalizer.Value,
                .. results.Select(result => result.Support.Value),
                .. results.Select(result => result.Plausibility.Value),
            ]);

        void Check(double[] actual)
        {
            Assert.Equal(expected.Length, actual.Length);
            for (int i = 0; i < actual.Length; i++)
            {
                Samples.AssertClose(expected[i], actual[i]);
                Assert.InRange(actual[i], 0, i >= 2 && i < 2 + rows ? Math.Min(1, actual[i + rows] * (1 + 1e-13)) : 1);
            }
        }
    }
}
