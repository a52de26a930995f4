using System.Globalization;
using Precalc.CompilerServices;
using Precalc.Generator;
using Precalc.Generator.Requests;
using Precalc.Recurrences;
using Precalc.Recurrences.Numbers;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Splitting;

public class VertexBeliefTests
{
    private static readonly Lazy<GeneratedFiles> OfNine = new(() => Pipeline.Generate(RequestFor(9)));

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Expansions_agree_with_the_classic_algorithm(int n)
    {
        Evaluator evaluator = Algorithms.GenerateAndLoad(RequestFor(n));
        foreach (Evidence evidence in EachKind(n))
        {
            IFormulas<Dyadic> exact = Algorithms.ExactClassic(evidence);
            BeliefInterval[] expected =
            [
                .. Enumerable
                    .Range(1, n)
                    .Select(vertex => PathPattern.Of([vertex]))
                    .Select(vertex => new BeliefInterval(
                        exact.Support(vertex).Over(exact.Normalizer()),
                        exact.Plausibility(vertex).Over(exact.Normalizer())
                    )),
            ];
            AssertNear(expected, IntervalsOf(evaluator, evidence));
        }
    }

    [Theory]
    [InlineData(8)]
    [InlineData(13)]
    [InlineData(21)]
    public void Loops_agree_with_the_solver_in_every_width(int n)
    {
        var driver = (Driver)Algorithms.GenerateAndLoad(RequestFor(n));
        foreach (Evidence evidence in EachKind(n))
        {
            BeliefInterval[] expected = BySolver(evidence);
            Assert.All([512, 256, 128], bits =>
                AssertNear(expected, IntervalsOf(driver.WithVectorsOf(bits), evidence))
            );
        }

        // Only the route through every vertex is possible. At 21 vertices its Z is below the normal range of a double.
        Evidence chain = Samples.FromEachMass(n, mass => mass.To - mass.From == 1 ? Math.BitDecrement(1) : 1);
        AssertNear([.. Enumerable.Repeat(new BeliefInterval(1, 1), n)], IntervalsOf(driver, chain));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    public void Fixed_masses_take_the_place_of_those_given(int n)
    {
        Dictionary<MassId, double> known = new() { [MassId.Credibility(1)] = 1, [MassId.Doubt(2, 4)] = 0.25 };
        Evaluator evaluator = Algorithms.GenerateAndLoad(RequestFor(n, known));
        Evidence given = Samples.Random(n, MassKind.Uniform, seed: n);

        Evidence meant = Samples.FromEachMass(n, mass => known.GetValueOrDefault(mass, given[mass]));

        AssertNear(BySolver(meant), IntervalsOf(evaluator, given));
    }

    [Fact]
    public void A_batch_has_the_results_of_single_calls_and_zeros_for_total_conflict()
    {
        const int N = 9;
        Evaluator evaluator = EvaluatorLoader.LoadImage(OfNine.Value.Assembly, "Nine");
        Evidence clash = Samples.FromEachMass(N, _ => 1);
        Evidence[] scenarios = [.. EachKind(N), clash];
        (double[] p, double[] q) = Samples.Batch(N, scenarios);
        int count = scenarios.Length;
        (double[] conflict, double[] support, double[] plausibility) = (
            new double[count],
            new double[N * count],
            new double[N * count]
        );

        evaluator
            .InParallel(new ParallelOptions())
            .VertexBeliefsBatch(p, q, conflict, new double[count], support, plausibility);

        BeliefInterval[] InBatch(int scenario) =>
            [
                .. Enumerable
                    .Range(0, N)
                    .Select(row => new BeliefInterval(
                        support[(row * count) + scenario],
                        plausibility[(row * count) + scenario]
                    )),
            ];
        Assert.All(scenarios[..^1], (evidence, scenario) =>
            Assert.Equal(IntervalsOf(evaluator, evidence), InBatch(scenario))
        );
        Assert.Equal(new BeliefInterval[N], InBatch(count - 1));
        Assert.Equal(1, conflict[^1]);
        Assert.Throws<TotalConflictException>(() => IntervalsOf(evaluator, clash));
    }

    [Fact]
    public void An_evaluator_without_them_says_so()
    {
        Evaluator evaluator = Generated.Graph3.Evaluator;

        Assert.False(evaluator.HasVertexBeliefs);
        Assert.Throws<NotSupportedException>(() =>
            IntervalsOf(evaluator, Samples.Random(3, MassKind.Uniform, seed: 0))
        );
        Assert.Throws<LimitExceededException>(() => RequestFor(SizeLimits.MaxVerticesForVertexBeliefs + 1));
    }

    [Fact]
    public void Eval_and_batch_take_them_from_an_assembly_or_else_from_the_solver()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["Nine.dll"], OfNine.Value.Assembly);
        Evidence evidence = Samples.Random(9, MassKind.Uniform, seed: 9);
        IEnumerable<string> cells = MassId.All(9).Select(mass => evidence[mass].ToString(CultureInfo.InvariantCulture));
        File.WriteAllLines(folder["rows.csv"], [string.Join(',', MassId.All(9)), string.Join(',', cells)]);
        File.WriteAllText(folder["one.json"], Samples.ToJson(evidence));
        BeliefInterval[] expected = BySolver(evidence);

        Tool eval = Tool.Run(
            "eval",
            folder["one.json"],
            "--vertices",
            "--format",
            "csv",
            "--assembly",
            folder["Nine.dll"]
        );

        AssertNear(expected, [.. eval.Rows.Select(row => IntervalIn(row, ending: ""))]);
        AssertNear(expected, InBatch("--assembly", folder["Nine.dll"]));
        AssertNear(expected, InBatch("--path", "1,2"));

        BeliefInterval[] InBatch(params string[] options)
        {
            Dictionary<string, string> row = Tool.Run(["batch", folder["rows.csv"], "--vertices", .. options])
                .Rows.Single();
            return [.. Enumerable.Range(1, 9).Select(vertex => IntervalIn(row, $"_through_{vertex}"))];
        }

        static BeliefInterval IntervalIn(Dictionary<string, string> row, string ending) =>
            new(
                double.Parse(row[$"support{ending}"], CultureInfo.InvariantCulture),
                double.Parse(row[$"plausibility{ending}"], CultureInfo.InvariantCulture)
            );
    }

    internal static GenerationRequest RequestFor(int n, Dictionary<MassId, double> known = null) =>
        new(new EvaluatorShape(n, allPaths: false, fixedMasses: known), hasVertexBeliefs: true);

    private static IEnumerable<Evidence> EachKind(int n) =>
        Enum.GetValues<MassKind>()
            .Select(kind => Samples.Random(n, kind, seed: n))
            .Where(evidence => !Samples.IsTotalConflict(evidence));

    private static BeliefInterval[] BySolver(Evidence evidence) =>
        [
            .. Dempster
                .Solve(evidence, new Query { Vertices = true }, new SolverOptions { Tolerance = 0 })
                .Vertices.Select(vertex => new BeliefInterval(vertex.Support.Value, vertex.Plausibility.Value)),
        ];

    private static BeliefInterval[] IntervalsOf(Evaluator evaluator, Evidence evidence)
    {
        (double[] support, double[] plausibility) = (
            new double[evidence.VertexCount],
            new double[evidence.VertexCount]
        );
        evaluator.VertexBeliefs(evidence.Credibilities, evidence.FlattenDoubts(), support, plausibility);
        return [.. support.Zip(plausibility, (low, high) => new BeliefInterval(low, high))];
    }

    private static void AssertNear(BeliefInterval[] expected, BeliefInterval[] actual)
    {
        Assert.Equal(expected.Length, actual.Length);
        foreach ((BeliefInterval known, (double support, double plausibility)) in expected.Zip(actual))
        {
            Assert.Equal(known.Support, support, 1e-12);
            Assert.Equal(known.Plausibility, plausibility, 1e-12);
            Assert.True(double.IsPositive(support) && support <= plausibility && plausibility <= 1);
        }
    }
}
