using System.Text;
using System.Text.Json.Nodes;
using Precalc.Tests.Support;

namespace Precalc.Tests.Cli.Commands;

public class GenerateCommandTests
{
    [Theory]
    [InlineData("--n 25", 4, "estimated")]
    [InlineData("--n 37 --conflict-only", 4, "estimated")]
    [InlineData("--n 2000000000", 4, "estimated")]
    [InlineData("--n 0", 2, "at least 1")]
    [InlineData("--n seven", 2, "--n is 'seven', but it must be a whole number")]
    [InlineData("--n 2-", 2, "a range such as 2-12")]
    [InlineData("--n 12-2", 2, "as in 2-12")]
    [InlineData("--n 0-3", 2, "at least 1")]
    [InlineData("--n 2-25", 4, "estimated")]
    [InlineData("--n 2-5 --path 1,4", 2, "4")]
    [InlineData("--n 2-5 --class For", 2, "uses that name")]
    [InlineData("--n 3 --class a{}", 2, "cannot name a class")]
    [InlineData("--n 3 --class Conflict", 2, "uses that name")]
    public void Generate_refuses_before_it_writes(string options, int code, string message)
    {
        using var folder = new TemporaryFolder();

        Tool run = Generate(folder["out"], options);

        Assert.Equal(code, run.Code);
        Assert.Contains(message, run.Error);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Theory]
    [InlineData("--n 25", "Use --conflict-only or --path.", "--fix")]
    [InlineData("--n 40", "eval --engine solver", "Use --conflict-only")]
    [InlineData("--n 37 --conflict-only", "--fix-from", "--conflict-only")]
    [InlineData("--n 30 --path 1,30 --gradient", "Leave out --gradient.", "--path")]
    [InlineData("--n 40 --conflict-only --fix q_1to40=0", "Fix more of the doubts", "--")]
    [InlineData("--n 16 --through 8", "more vertices in --through", "Divide the paths")]
    public void A_refusal_gives_only_advice_that_applies(string options, string advice, string needless)
    {
        using var folder = new TemporaryFolder();

        Tool run = Generate(folder.Root, options);

        Assert.Equal(4, run.Code);
        Assert.Contains(advice, run.Error);
        Assert.DoesNotContain(needless, run.Error.Replace("--engine", "", StringComparison.Ordinal));
    }

    [Fact]
    public void An_assembly_of_vertices_refuses_evidence_that_disagrees_with_a_fixed_mass()
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(0, Generate(folder.Root, "--n 5 --conflict-only --vertices --fix q_1to3=0").Code);

        Tool run = Tool.Run("eval", Checkout.Sightings, "--assembly", folder["Graph5.dll"]);

        Assert.Equal(2, run.Code);
        Assert.Contains("q_1to3", run.Error);
    }

    [Fact]
    public void An_assembly_of_chosen_paths_serves_those_and_no_others()
    {
        using var folder = new TemporaryFolder();
        Tool generated = Generate(folder.Root, "--n 2 --path 1,2 --path none --namespace My.System --class pair");
        Assert.Equal(0, generated.Code);
        string assembly = folder["pair.dll"];
        byte[] evidence = Encoding.UTF8.GetBytes(TwoVertices.Json);

        Tool itsOwnPaths = Tool.Pipe(evidence, "eval", "-", "--assembly", assembly, "--format", "json");
        Tool anotherPath = Tool.Pipe(evidence, "eval", "-", "--assembly", assembly, "--path", "1");
        Tool vertices = Tool.Pipe(evidence, "eval", "-", "--assembly", assembly, "--vertices");
        Tool itsFolder = Tool.Pipe(evidence, "eval", "-", "--assembly", folder.Root);
        Tool anotherGraph = Tool.Run("eval", Checkout.Sightings, "--assembly", assembly);

        Near.Equal(1.0 / 3, (double)itsOwnPaths.Json["results"][0]["support"]);
        Assert.Contains("not generated for '1'", anotherPath.Error);
        Assert.Contains("every vertex. Generate it again for that, or leave out --assembly.", vertices.Error);
        Assert.Contains("is a folder. Name the evaluator's .dll file", itsFolder.Error);
        Assert.Contains("generated for 2 vertices, not for 5", anotherGraph.Error);
    }

    [Fact]
    public void A_range_is_one_assembly_that_serves_each_size()
    {
        using var folder = new TemporaryFolder();

        Assert.Equal(0, Generate(folder.Root, "--n 2-5").Code);
        string assembly = folder["Graphs.dll"];
        Tool ofFive = Tool.Run("eval", Checkout.Sightings, "--assembly", assembly, "--format", "json");
        Tool bySolver = Tool.Run("eval", Checkout.Sightings, "--engine", "solver", "--format", "json");
        JsonNode manifest = JsonNode.Parse(File.ReadAllText(folder["manifest.json"]));

        Near.Equal((double)bySolver.Json["conflict"], (double)ofFive.Json["conflict"]);
        Assert.Equal(
            4,
            Tool.Run("verify", assembly)
                .Output.Split('\n')
                .Count(line => line.StartsWith("OK", StringComparison.Ordinal))
        );
        Assert.Equal([2, 3, 4, 5], manifest["sizes"].AsArray().Select(size => (int)size["n"]));
        Assert.Contains("(Graphs4.md)", File.ReadAllText(folder["formulas.md"]));
        Assert.StartsWith("# Formulas of Graphs4", File.ReadAllText(folder["Graphs4.md"]));
        Assert.Contains("beside its Graphs4.md", File.ReadAllText(folder["Graphs4.cs"]));
    }

    [Fact]
    public void Each_size_of_a_range_takes_the_fixed_masses_that_it_has()
    {
        using var folder = new TemporaryFolder();

        Assert.Equal(0, Generate(folder.Root, "--n 2-4 --conflict-only --fix p_1=1 --fix q_1to4=0").Code);

        Assert.Equal(
            [1, 1, 2],
            EvaluatorLoader.LoadAll(folder["Graphs.dll"]).Graphs.Select(size => size.Shape.FixedMasses.Count).Order()
        );
    }

    private static Tool Generate(string folder, string options) =>
        Tool.Run(["generate", "--out", folder, .. options.Split(' ')]);
}
