using System.Text.Json.Nodes;

namespace Precalc.Tests;

public class GradientTests
{
    private static readonly Proposition[] Chosen = [VertexPath.Of(1, 3, 4), VertexPath.Of(2), PathPattern.Of([2], [3])];
    private static readonly Lazy<Evaluator> Emitted = new(() =>
        EvaluatorLoader.Load(
            Pipeline.Generate(new(new EvaluatorShape(4, allPaths: false, Chosen)) { HasGradient = true }).Assembly,
            "Graph4",
            4
        )
    );

    [Theory]
    [InlineData("uniform")]
    [InlineData("zeros and ones")]
    [InlineData("conflict near 0")]
    public void Emitted_derivatives_are_those_of_the_classic_algorithm_in_exact_arithmetic(string kind)
    {
        Evidence[] scenarios =
        [
            .. Enumerable
                .Range(0, 13)
                .Select(seed => Samples.Random(4, kind, seed))
                .Where(evidence => !Samples.IsTotalConflict(evidence)),
        ];
        (double[] p, double[] q) = Samples.Batch(4, scenarios);
        int m = scenarios.Length;
        double[] batch = new double[70 * m],
            scalar = new double[70];
        Emitted.Value.ConflictGradientBatch(p, q, batch.AsSpan(0, 10 * m));
        Emitted.Value.PathGradientBatch(p, q, new double[m], batch.AsSpan(10 * m, 30 * m), batch.AsSpan(40 * m));
        foreach ((int s, Evidence evidence) in scenarios.Index())
        {
            Emitted.Value.ConflictGradient(evidence.Credibilities, evidence.FlattenDoubts(), scalar.AsSpan(0, 10));
            Emitted.Value.PathGradient(
                evidence.Credibilities,
                evidence.FlattenDoubts(),
                scalar.AsSpan(10, 30),
                scalar.AsSpan(40)
            );
            foreach ((int i, MassId mass) in MassId.All(4).Index())
            {
                foreach ((int row, Proposition path) in Chosen.Index())
                {
                    (double conflict, double support, double plausibility) = ExactDerivatives.Of(evidence, path, mass);
                    foreach (
                        (int index, double expected) in new[]
                        {
                            (i, conflict),
                            (10 + (10 * row) + i, support),
                            (40 + (10 * row) + i, plausibility),
                        }
                    )
                    {
                        Assert.Equal(expected, scalar[index], 1e-12 * Math.Max(1, Math.Abs(expected)));
                        Assert.Equal(expected, batch[(index * m) + s], 1e-12 * Math.Max(1, Math.Abs(expected)));
                    }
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
            var shape = new EvaluatorShape(n, allPaths: false, [path]);
            (Kernel[] values, Kernel[] gradients) = (Expansion.Kernels(shape), Gradients.Kernels(shape));

            // A normalised value needs Z, and so do its derivatives. This kernel holds those of two values.
            Assert.InRange(gradients[0].Operations, 1, 5 * values[0].Operations);
            Assert.InRange(
                gradients[1].Operations + values[1].Operations,
                1,
                2 * 5 * values[1].Operations + (5 * values[2].Operations)
            );
        }
    }

    [Fact]
    public void The_command_folds_fixed_masses_and_counts_the_operations()
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(0, Tool.Run("generate", "--n", "2", "--gradient", "--fix", "p_1=0.5", "--out", folder.Root).Code);
        double[] gradient = new double[3];

        EvaluatorLoader.Load(folder["Graph2.dll"]).ConflictGradient([0.5, 0.25], [0.75], gradient);

        Assert.Equal([0, 0.5 * 0.75, 0.5 * 0.25], gradient);
        Assert.InRange(
            (int)JsonNode.Parse(File.ReadAllText(folder["manifest.json"]))["operations"]["conflictGradient"],
            1,
            10
        );
        Assert.Throws<NotSupportedException>(() => Graph2.Evaluator.ConflictGradient([0, 0], [0], gradient));
    }
}
