using System.Text.Json.Nodes;
using Precalc.Solver;
using Precalc.Tests.Support;

namespace Precalc.Tests.Compatibility;

/// <summary>
/// Assemblies that the first release emitted still load, pass their check, and give the classic results.
/// </summary>
public class StoredEvaluatorTests
{
    public static TheoryData<string> Classes => ["AllPaths", "Chosen", "Fixed", "Gradients"];

    [Theory]
    [MemberData(nameof(Classes))]
    public void The_assembly_is_what_its_manifest_says(string className)
    {
        JsonNode manifest = JsonNode.Parse(
            File.ReadAllText(Version1Files.PathOf($"Evaluators/{className}/manifest.json"))
        );

        Evaluator evaluator = EvaluatorLoader.Load(
            Version1Files.PathOf($"Evaluators/{className}/{manifest["assembly"]}")
        );

        Assert.Equal(1, (int)manifest["formatVersion"]);
        Assert.Equal((int)manifest["n"], evaluator.Shape.VertexCount);
        Assert.Equal((int)manifest["rows"], evaluator.Shape.RowCount);
        Assert.Equal((string)manifest["class"], evaluator.GetType().DeclaringType.FullName);
        Assert.Equal(manifest["operations"]["conflictGradient"] is not null, evaluator.HasGradient);
    }

    [Theory]
    [MemberData(nameof(Classes))]
    public void The_assembly_passes_verify(string className)
    {
        Tool run = Tool.Run("verify", Version1Files.AssemblyOf(className));

        Assert.True(run.Code == 0, run.Error);
        Assert.StartsWith("OK", run.Output);
    }

    [Theory]
    [MemberData(nameof(Classes))]
    public void Every_row_agrees_with_the_classic_algorithm(string className)
    {
        Evaluator evaluator = EvaluatorLoader.Load(Version1Files.AssemblyOf(className));
        Evidence evidence = EvidenceThatFits(evaluator.Shape);
        Proposition[] rows = [.. Enumerable.Range(0, evaluator.Shape.RowCount).Select(evaluator.Shape.PropositionAt)];
        Answer classic = Dempster.Solve(
            evidence,
            new() { Chosen = rows },
            new() { Engine = Engine.Classic, Rational = true }
        );

        Evaluation evaluation = evaluator.Evaluate(evidence);

        Near.Equal(classic.Conflict.Value, evaluation.Totals.Conflict);
        foreach (Belief expected in classic.Chosen)
        {
            BeliefInterval actual = evaluation.Of(expected.Proposition);
            Near.Equal(expected.Support.Value, actual.Support);
            Near.Equal(expected.Plausibility.Value, actual.Plausibility);
        }
    }

    [Fact]
    public void The_gradients_are_the_exact_derivatives()
    {
        Evaluator evaluator = EvaluatorLoader.Load(Version1Files.AssemblyOf("Gradients"));
        Evidence evidence = EvidenceThatFits(evaluator.Shape);
        double[] conflict = new double[6];
        double[] support = new double[6];
        double[] plausibility = new double[6];

        evaluator.ConflictGradient(evidence.Credibilities, evidence.FlattenDoubts(), conflict);
        evaluator.PathGradient(evidence.Credibilities, evidence.FlattenDoubts(), support, plausibility);

        foreach ((int index, MassId mass) in MassId.All(3).Index())
        {
            var expected = ExactDerivatives.Of(evidence, VertexPath.Of(1, 3), mass);
            Assert.Equal(expected.Conflict, conflict[index], 1e-12);
            Assert.Equal(expected.Support, support[index], 1e-12);
            Assert.Equal(expected.Plausibility, plausibility[index], 1e-12);
        }
    }

    private static Evidence EvidenceThatFits(EvaluatorShape shape)
    {
        var random = new Random(1);
        return Samples.FromEachMass(shape.VertexCount, mass =>
            shape.FixedMasses.GetValueOrDefault(mass, random.NextDouble())
        );
    }
}
