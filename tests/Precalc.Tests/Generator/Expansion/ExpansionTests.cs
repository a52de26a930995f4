using System.Text.Json.Nodes;
using Precalc.Symbolic;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Expansion;

public class ExpansionTests
{
    [Fact]
    public void The_normalizer_and_the_paths_subtract_only_single_masses()
    {
        var kernels = Plans.ExpandInFull(new EvaluatorShape(8, allPaths: true));
        foreach (StraightLineProgram program in new[] { kernels.Normalizer.Program, kernels.Table.Program })
        {
            Node[] subtractions =
            [
                .. program.Order.Select(node => program[node]).Where(node => node.Operation == Operation.Subtract),
            ];

            Assert.NotEmpty(subtractions);
            Assert.All(subtractions, node =>
                Assert.Equal((ExpressionGraph.One, Operation.Variable), (node.A, program[node.B].Operation))
            );
        }
    }

    [Fact]
    public void A_pattern_can_be_generated_and_evaluated()
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(
            0,
            Tool.Run("generate", "--n", "5", "--through", "5,1", "--avoiding", "3", "--out", folder.Root).Code
        );
        JsonNode classic = FirstResult("--through", "Harbour,Cape", "--avoiding", "3", "--engine", "classic");

        JsonNode generated = FirstResult("--assembly", folder["Graph5.dll"]);

        Assert.Equal("[1,5]", generated["through"].ToJsonString());
        Assert.Equal("[3]", generated["avoiding"].ToJsonString());
        Near.Equal((double)classic["support"], (double)generated["support"]);
        Near.Equal((double)classic["plausibility"], (double)generated["plausibility"]);
        Assert.Contains("--n 5 --through 1,5 --avoiding 3", File.ReadAllText(folder["formulas.md"]));

        static JsonNode FirstResult(params string[] options) =>
            Tool.Run(["eval", Checkout.Sightings, "--format", "json", .. options]).Json["results"][0];
    }
}
