namespace Precalc.PackageTests;

public class ToolTests(Workspace workspace)
{
    private const string Program = """
        using Precalc.Generated;

        var random = new Random(1);
        double[] masses = [.. Enumerable.Range(0, 15 * 9).Select(_ => random.NextDouble())];
        double[] conflict = new double[9], support = new double[32], plausibility = new double[32];
        Graph5.ConflictBatch(masses.AsSpan(0, 5 * 9), masses.AsSpan(5 * 9), conflict);
        Graph5.Evaluate(masses.AsSpan(0, 5), masses.AsSpan(5, 10), support, plausibility);
        Console.WriteLine(string.Join(' ', conflict.Concat(support).Concat(plausibility).Select(BitConverter.DoubleToInt64Bits)));
        """;

    [Fact]
    public void The_installed_tool_runs_every_command_and_its_assembly_links_trimmed_and_ahead_of_time()
    {
        string folder = workspace.Folder("tool");
        workspace.Dotnet(folder, "tool", "install", "precalc", "--tool-path", ".", "--source", Workspace.Packages);

        Assert.Contains("Harbour", Precalc("eval", Example("sightings.json")));
        Assert.Contains("runner-up", Precalc("explain", Example("sightings.json"), "--html", "why.html"));
        Assert.Contains(",0.21748,", Precalc("batch", Example("scenarios.csv")));
        Assert.Contains("dropped: 51.2 km", Precalc("track", Example("seal.csv"), "--max-speed", "2m/s"));
        Assert.Contains("k = p_1*p_2*q_1to2", Precalc("formula", "--n", "2", "--of", "conflict"));
        Assert.Contains("formulas.md", Precalc("generate", "--n", "5", "--out", "five"));
        Assert.StartsWith("OK", Precalc("verify", "five/Graph5.dll"));
        AssertLinksWithTheSameBits("../tool/five/Graph5.dll");

        string Precalc(params string[] args) => workspace.Run(folder, Path.Combine(folder, "precalc"), args);
    }

    private static string Example(string name) => Path.Combine(Workspace.Checkout, "docs", "examples", name);

    private void AssertLinksWithTheSameBits(string assembly)
    {
        string items =
            $"""<ItemGroup><Reference Include="{assembly}" />{Workspace.PackageReference("Runtime")}</ItemGroup>""";
        string linked = workspace.Project("linked", items, Program);
        string jitted = workspace.Dotnet(linked, "run");

        // Nine conflicts, and two values for each of 32 paths.
        Assert.Equal(9 + 64, jitted.Split(' ').Length);
        foreach (string mode in new[] { "PublishTrimmed", "PublishAot" })
        {
            string published = workspace.Folder(mode);
            string[] options =
            [
                "--use-current-runtime",
                $"-p:{mode}=true",
                "-p:IlcInstructionSet=native",
                "-warnaserror",
            ];
            workspace.Dotnet(linked, ["publish", .. options, "-o", published]);
            Assert.Equal(jitted, workspace.Run(published, Path.Combine(published, "linked"), []));
        }
    }
}
