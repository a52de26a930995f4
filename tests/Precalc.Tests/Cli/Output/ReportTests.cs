using System.Text.Json.Nodes;
using Precalc.Tests.Support;

namespace Precalc.Tests.Cli.Output;

public class ReportTests
{
    [Fact]
    public void The_table_ranks_paths_and_draws_their_intervals()
    {
        string[] lines = Tool.Eval(TwoVertices.Json).Output.ReplaceLineEndings("\n").Split('\n');

        Assert.Equal("Conflict 0.1000  (2 vertices, generated engine)", lines[0]);
        Assert.Equal("   0.3333        0.8333  ███████▒▒▒▒▒▒▒▒▒▒···  A → B", lines[3]);
    }

    [Fact]
    public void Bounded_results_have_their_bounds_and_logarithms()
    {
        string evidence = Samples.ToJson(Samples.Random(60, MassKind.Uniform, 1));

        JsonNode json = Tool.Eval(evidence, "--top 1 --by plausibility --tolerance 1e-3 --format json").Json;

        JsonNode best = json["results"][0];
        AssertWithinBounds(json, "logNormalizer");
        AssertWithinBounds(best, "support");
        AssertWithinBounds(best, "plausibility");
        AssertWithinBounds(best, "logSupport");
    }

    [Theory]
    [InlineData("solver")]
    [InlineData("paper")]
    [InlineData("classic")]
    public void Exact_results_are_fractions(string engine)
    {
        JsonNode json = Tool.Eval(TwoVertices.Json, $"--exact --engine {engine} --path A,2 --format json").Json;

        JsonNode path = json["results"][0];
        Assert.Equal(engine, (string)json["engine"]);
        Assert.Equal("1/10", (string)json["conflictExact"]);
        Assert.Equal("1/3", (string)path["supportExact"]);
        Assert.Equal("5/6", (string)path["plausibilityExact"]);
        Near.Equal(Math.Log(0.9), (double)json["logNormalizer"]);
    }

    [Fact]
    public void A_tiny_conflict_keeps_its_logarithm()
    {
        JsonNode json = Tool.Eval("""{"p":[1,1],"q":[[3e-16]]}""", "--format json").Json;

        Near.Equal(-3e-16, (double)json["logNormalizer"]);
    }

    private static void AssertWithinBounds(JsonNode parent, string name)
    {
        JsonNode bounds = parent[$"{name}Bounds"];
        Assert.InRange((double)parent[name], (double)bounds[0], (double)bounds[1]);
    }
}
