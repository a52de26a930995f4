using System.Text.Json.Nodes;
using Precalc.Generated;
using Precalc.Recurrences;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Solver.Engines;

/// <summary>One set of cases on every engine. Results are flat lists: k, Z, all supports, all plausibilities.</summary>
public class EngineTests
{
    private const int MostVerticesForClassic = 6;

    [Theory]
    [InlineData("random-3")]
    [InlineData("random-4")]
    [InlineData("random-5")]
    [InlineData("random-6")]
    [InlineData("random-9")]
    [InlineData("zeros-and-ones-6")]
    [InlineData("near-total-conflict-4")]
    public void Every_engine_gives_the_known_answers(string name)
    {
        (Evidence evidence, JsonNode known) = Checkout.Case(name);
        JsonNode[] rows = [.. known["results"].AsArray().OrderBy(IndexOfPath)];
        double[] expected =
        [
            (double)known["conflict"],
            Math.Exp((double)known["logNormalizer"]),
            .. rows.Select(row => (double)row["support"]),
            .. rows.Select(row => (double)row["plausibility"]),
        ];

        AssertAllEngines(expected, evidence, inRationalsToo: true);

        static int IndexOfPath(JsonNode row) => VertexPath.Of([.. row["path"].AsArray().GetValues<int>()]).Index;
    }

    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.ZerosAndOnes)]
    [InlineData(MassKind.ConflictNearZero)]
    [InlineData(MassKind.ConflictNearOne)]
    [InlineData(MassKind.AllScales)]
    public void Every_engine_agrees_with_the_classic_algorithm_in_exact_arithmetic(MassKind kind)
    {
        for (int seed = 0; seed <= 40; seed++)
        {
            // Six vertices are slow in the classic algorithm, so only the last seed has them.
            int n = seed == 40 ? 6 : 1 + (seed % 5);
            Evidence evidence = Samples.Random(n, kind, seed);
            IFormulas<Dyadic> classic = Algorithms.ExactClassic(evidence);
            if (classic.Normalizer().IsZero)
            {
                Assert.Throws<TotalConflictException>(() => Dempster.Solve(evidence));
                Assert.Throws<TotalConflictException>(() => BuiltInEvaluators.For(n).Evaluate(evidence));
            }
            else
            {
                AssertAllEngines(Flatten(classic, n), evidence, inRationalsToo: seed < 4);
            }
        }
    }

    [Theory]
    [InlineData(MassKind.ConflictNearZero, 0)]
    [InlineData(MassKind.ConflictNearOne, 1)]
    public void Eight_vertices_stay_accurate_within_1e_15_of_either_end(MassKind kind, int tinyResult)
    {
        Evidence evidence = Samples.Random(8, kind, seed: 1);
        double[] expected = Flatten(Algorithms.ExactPaper(evidence), 8);

        Assert.InRange(expected[tinyResult], 1e-100, 2e-15);
        AssertAllEngines(expected, evidence, inRationalsToo: false);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Small_graphs_rank_values_that_underflow(bool rational)
    {
        // Spt*(1) = p_1·(1 − p_2)·q, which is 1e-400, and Spt*(1,2) = p_1·p_2·(1 − q), which is 1e-500.
        var evidence = Evidence.Create([1e-200, 1e-300], [1e-200]);

        Answer answer = Dempster.Solve(
            evidence,
            new() { Top = 1 },
            new() { Rational = rational, Evaluator = Graph2.Evaluator }
        );

        Assert.Equal(VertexPath.Of(1), answer.Best[0].Proposition);
        Near.Equal(-400 * Math.Log(10), answer.Best[0].Support.Log);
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

    private static double[] Flatten(Answer answer, IReadOnlyList<Belief> paths) =>
        [
            answer.Conflict.Value,
            answer.Normalizer.Value,
            .. paths.Select(path => path.Support.Value),
            .. paths.Select(path => path.Plausibility.Value),
        ];

    private static void AssertAllEngines(double[] expected, Evidence evidence, bool inRationalsToo)
    {
        int n = evidence.VertexCount;
        foreach (SolverOptions options in EverySetting(n, inRationalsToo))
        {
            Answer answer = Dempster.Solve(evidence, new() { AllPaths = true }, options);
            AssertResults(expected, Flatten(answer, [.. answer.AllPaths]));
        }

        Answer large = Algorithms.SolveAsLarge(evidence, new() { Chosen = [.. Samples.AllPaths(n)] });
        AssertResults(expected, Flatten(large, large.Chosen));

        // As the last scenario of a batch in each width.
        foreach (int others in new[] { 0, 4, 8 })
        {
            Evidence[] batch = [.. Enumerable.Repeat(Samples.Random(n, MassKind.Uniform, 0), others), evidence];
            AssertResults(expected, BatchResults.Of(BuiltInEvaluators.For(n), batch).OfLastScenario());
        }
    }

    private static IEnumerable<SolverOptions> EverySetting(int n, bool inRationalsToo)
    {
        foreach (
            Engine engine in Enum.GetValues<Engine>()
                .Where(engine => engine != Engine.Classic || n <= MostVerticesForClassic)
        )
        {
            var options = new SolverOptions { Engine = engine, Evaluator = BuiltInEvaluators.For(n) };
            yield return options;
            if (inRationalsToo && engine is not (Engine.Generated or Engine.Auto))
            {
                yield return options with
                {
                    Rational = true,
                };
            }
        }
    }

    private static void AssertResults(double[] expected, double[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < actual.Length; i++)
        {
            Near.Equal(expected[i], actual[i]);
            Assert.InRange(actual[i], 0, 1);
        }

        // No support is above its plausibility.
        int pathCount = (actual.Length - 2) / 2;
        for (int i = 2; i < 2 + pathCount; i++)
        {
            Assert.InRange(actual[i], 0, actual[i + pathCount] * (1 + 1e-13));
        }
    }
}
