using System.Text.Json.Nodes;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Compatibility;

/// <summary>Assemblies that a release emitted still load, pass their check, and give the right results.</summary>
public class StoredEvaluatorTests
{
    private const int MostVerticesForClassic = 6;

    public static TheoryData<int, string> Classes =>
        new()
        {
            { 1, "AllPaths" },
            { 1, "Chosen" },
            { 1, "Fixed" },
            { 1, "Gradients" },
            { 2, "Loops" },
            { 2, "Pieces" },
            { 2, "GradientLoops" },
            { 2, "Pattern" },
            { 2, "Sparse" },
        };

    [Theory]
    [MemberData(nameof(Classes))]
    public void The_assembly_is_what_its_manifest_says(int version, string className)
    {
        var release = new Release(version);
        JsonNode manifest = JsonNode.Parse(File.ReadAllText(release.PathOf($"Evaluators/{className}/manifest.json")));

        Evaluator evaluator = EvaluatorLoader.Load(release.PathOf($"Evaluators/{className}/{manifest["assembly"]}"));

        Assert.Equal(version, (int)manifest["formatVersion"]);
        Assert.Equal((int)manifest["n"], evaluator.Shape.VertexCount);
        Assert.Equal((int)manifest["rows"], evaluator.Shape.RowCount);
        Assert.NotNull(evaluator.GetType().Assembly.GetType((string)manifest["class"]));
        Assert.Equal(manifest["operations"]["conflictGradient"] is not null, evaluator.HasGradient);
    }

    [Theory]
    [MemberData(nameof(Classes))]
    public void The_assembly_passes_verify(int version, string className)
    {
        Tool run = Tool.Run("verify", new Release(version).AssemblyOf(className));

        Assert.True(run.Code == 0, run.Error);
        Assert.StartsWith("OK", run.Output);
    }

    [Theory]
    [MemberData(nameof(Classes))]
    public void Every_row_agrees_with_the_classic_algorithm_or_the_solver(int version, string className)
    {
        Evaluator evaluator = new Release(version).Load(className);
        Evidence evidence = EvidenceThatFits(evaluator.Shape);
        Proposition[] rows = [.. Enumerable.Range(0, evaluator.Shape.RowCount).Select(evaluator.Shape.PropositionAt)];
        SolverOptions judge =
            evidence.VertexCount <= MostVerticesForClassic
                ? new() { Engine = Engine.Classic, Rational = true }
                : new() { Engine = Engine.Solver, Tolerance = 0 };
        Answer answer = Dempster.Solve(evidence, new() { Chosen = rows }, judge);
        double[] expected =
        [
            answer.Conflict.Value,
            answer.Normalizer.Value,
            .. answer.Chosen.Select(belief => belief.Support.Value),
            .. answer.Chosen.Select(belief => belief.Plausibility.Value),
        ];
        Evidence[] batch = [.. Enumerable.Repeat(evidence, 9)];

        Evaluation single = evaluator.Evaluate(evidence);
        double[][] ways =
        [
            [single.Totals.Conflict, single.Totals.Normalizer, .. single.Support, .. single.Plausibility],
            BatchResults.Of(evaluator, batch).OfLastScenario(),
            BatchResults.Of(evaluator.InParallel(new ParallelOptions()), batch).OfLastScenario(),
        ];

        Assert.All(ways, actual => Assert.All(expected.Index(), value => Near.Equal(value.Item, actual[value.Index])));
    }

    [Theory]
    [InlineData(1, "Gradients")]
    [InlineData(2, "Pattern")]
    [InlineData(2, "GradientLoops")]
    public void The_gradients_are_the_exact_derivatives(int version, string className)
    {
        const int MostMassesChecked = 6;
        Evaluator evaluator = new Release(version).Load(className);
        EvaluatorShape shape = evaluator.Shape;
        Evidence evidence = EvidenceThatFits(shape);
        double[] conflict = new double[MassId.Count(shape.VertexCount)];
        double[] support = new double[conflict.Length * shape.Chosen.Count];
        double[] plausibility = new double[support.Length];

        evaluator.ConflictGradient(evidence.Credibilities, evidence.FlattenDoubts(), conflict);
        evaluator.PathGradient(evidence.Credibilities, evidence.FlattenDoubts(), support, plausibility);

        int step = conflict.Length / MostMassesChecked;
        foreach ((int index, MassId mass) in MassId.All(shape.VertexCount).Index().Where(at => at.Index % step == 0))
        {
            var expected = ExactDerivatives.Of(evidence, shape.Chosen[0], mass);
            Assert.Equal(expected.Conflict, conflict[index], 1e-12);
            Assert.Equal(expected.Support, support[index], 1e-12);
            Assert.Equal(expected.Plausibility, plausibility[index], 1e-12);
        }
    }

    [Fact]
    public void A_long_sparse_expansion_tells_underflow_from_total_conflict()
    {
        Evaluator evaluator = Release.Second.Load("Sparse");
        Evidence underflowing = Samples.FromEachMass(24, mass => mass.IsDoubt ? 1 : 1 - Math.ScaleB(1, -53));
        Evidence clashing = Samples.FromEachMass(24, mass => mass.IsDoubt || mass.From is 3 or 20 ? 1 : 0.5);

        Assert.Throws<LimitExceededException>(() => evaluator.Evaluate(underflowing));
        Assert.Throws<TotalConflictException>(() => evaluator.Evaluate(clashing));
        Assert.Equal([double.Epsilon, 0], BatchResults.Of(evaluator, [underflowing, clashing]).Normalizer);
    }

    [Fact]
    public void A_large_graph_can_be_cancelled()
    {
        Evaluator evaluator = Release.Second.Load("Pieces");
        var options = new ParallelOptions { CancellationToken = new CancellationToken(canceled: true) };

        Assert.Throws<OperationCanceledException>(() =>
            evaluator.InParallel(options).Evaluate(EvidenceThatFits(evaluator.Shape))
        );
    }

    private static Evidence EvidenceThatFits(EvaluatorShape shape)
    {
        var random = new Random(1);
        return Samples.FromEachMass(shape.VertexCount, mass =>
            shape.FixedMasses.GetValueOrDefault(mass, random.NextDouble())
        );
    }
}
