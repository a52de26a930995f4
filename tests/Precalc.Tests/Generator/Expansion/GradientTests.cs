using System.Text.Json.Nodes;
using Precalc.Generated;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Expansion;

public class GradientTests
{
    private const int N = 4;

    private static readonly Proposition[] Chosen = [VertexPath.Of(1, 3, 4), VertexPath.Of(2), PathPattern.Of([2], [3])];

    private static readonly Lazy<Evaluator> Emitted = new(() =>
        Algorithms.GenerateAndLoad(
            new GenerationRequest(new EvaluatorShape(N, allPaths: false, Chosen), hasGradient: true)
        )
    );

    [Theory]
    [InlineData(MassKind.Uniform)]
    [InlineData(MassKind.ZerosAndOnes)]
    [InlineData(MassKind.ConflictNearZero)]
    public void Emitted_derivatives_are_those_of_the_classic_algorithm_in_exact_arithmetic(MassKind kind)
    {
        Evidence[] scenarios =
        [
            .. Enumerable
                .Range(0, 13)
                .Select(seed => Samples.Random(N, kind, seed))
                .Where(evidence => !Samples.IsTotalConflict(evidence)),
        ];
        (double[] p, double[] q) = Samples.Batch(N, scenarios);
        var batch = new Gradients(scenarios.Length);
        Emitted.Value.ConflictGradientBatch(p, q, batch.Conflict);
        Emitted.Value.PathGradientBatch(p, q, new double[scenarios.Length], batch.Support, batch.Plausibility);

        foreach ((int lane, Evidence evidence) in scenarios.Index())
        {
            var scalar = new Gradients(scenarioCount: 1);
            Emitted.Value.ConflictGradient(evidence.Credibilities, evidence.FlattenDoubts(), scalar.Conflict);
            Emitted.Value.PathGradient(
                evidence.Credibilities,
                evidence.FlattenDoubts(),
                scalar.Support,
                scalar.Plausibility
            );
            foreach (MassId mass in MassId.All(N))
            {
                for (int row = 0; row < Chosen.Length; row++)
                {
                    var expected = ExactDerivatives.Of(evidence, Chosen[row], mass);
                    scalar.AssertHas(expected, row, mass, lane: 0);
                    batch.AssertHas(expected, row, mass, lane);
                }
            }
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(10)]
    public void All_derivatives_of_a_value_take_at_most_five_times_its_operations(int n)
    {
        foreach (VertexPath path in new[] { VertexPath.Of(1, n), VertexPath.Of(2), VertexPath.FromIndex((1 << n) - 1) })
        {
            var kernels = Plans.ExpandInFull(new EvaluatorShape(n, allPaths: false, [path]), GradientWay.Expanded);

            // The kernel has the derivatives of both k and Z.
            Assert.InRange(
                kernels.ConflictGradient.Operations,
                1,
                5 * (kernels.Conflict.Operations + kernels.Normalizer.Operations)
            );

            // A normalised value needs Z, and so do its derivatives. A path has two such values.
            int ofBothValues = (2 * kernels.Normalizer.Operations) + kernels.Table.Operations;
            Assert.InRange(kernels.PathGradient.Operations + kernels.Normalizer.Operations, 1, 5 * ofBothValues);
        }
    }

    [Fact]
    public void The_command_folds_fixed_masses_and_counts_the_operations()
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(0, Tool.Run("generate", "--n", "2", "--gradient", "--fix", "p_1=0.5", "--out", folder.Root).Code);
        JsonNode manifest = JsonNode.Parse(File.ReadAllText(folder["manifest.json"]));
        double[] gradient = new double[3];

        EvaluatorLoader.Load(folder["Graph2.dll"]).ConflictGradient([0.5, 0.25], [0.75], gradient);

        Assert.Equal([0, 0.5 * 0.75, 0.5 * 0.25], gradient);
        JsonNode operations = manifest["operations"];
        Assert.InRange(
            (int)operations["conflictGradient"],
            1,
            5 * ((int)operations["conflict"] + (int)operations["normalizer"])
        );
    }

    [Fact]
    public void An_evaluator_without_gradients_says_so() =>
        Assert.Throws<NotSupportedException>(() => Graph2.Evaluator.ConflictGradient([0, 0], [0], new double[3]));

    /// <summary>The outputs of the gradient methods.</summary>
    private sealed class Gradients(int scenarioCount)
    {
        public double[] Conflict { get; } = new double[MassId.Count(N) * scenarioCount];

        public double[] Support { get; } = new double[Chosen.Length * MassId.Count(N) * scenarioCount];

        public double[] Plausibility { get; } = new double[Chosen.Length * MassId.Count(N) * scenarioCount];

        public void AssertHas(ExactDerivatives expected, int row, MassId mass, int lane)
        {
            int inFirstRow = (mass.IndexIn(N) * scenarioCount) + lane;
            int index = (row * Conflict.Length) + inFirstRow;
            Near.EqualDerivative(expected.Conflict, Conflict[inFirstRow]);
            Near.EqualDerivative(expected.Support, Support[index]);
            Near.EqualDerivative(expected.Plausibility, Plausibility[index]);
        }
    }
}
