using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Precalc.PackageTests;

/// <summary>Precalc.Build in a user's project.</summary>
public partial class BuildTests(Workspace workspace)
{
    [Fact]
    public void The_sample_builds_and_then_generates_only_what_changed()
    {
        string folder = CopyOf("Sample");
        string project = Path.Combine(folder, "Sample.csproj");
        string emitted = Path.Combine(folder, "obj", "Debug", "net10.0", "precalc");

        Assert.Equal(["Direct", "Graph3"], BuildAndListGenerated(folder));

        // By the formulas of §5.2: k = 0.2298, Spt* = 0.0616 and Pls* = 0.25.
        string output = workspace.Dotnet(folder, "run", "--no-build").ReplaceLineEndings("\n");
        string[] assemblies = Directory.GetFiles(Path.Combine(folder, "bin"), "*.dll", SearchOption.AllDirectories);
        Assert.Equal("Conflict 0.2298\nPath 1,3: 0.0800 to 0.3246\n", output);
        Assert.Equal(
            ["Precalc.Runtime.dll", "Sample.Direct.Kernels.dll", "Sample.Graph3.Kernels.dll", "Sample.dll"],
            assemblies.Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
        Assert.Contains("Path 1,3", File.ReadAllText(Path.Combine(folder, "formulas", "Direct.md")));
        Assert.Empty(BuildAndListGenerated(folder));

        // An item that changes is generated again, alone.
        File.WriteAllText(
            project,
            File.ReadAllText(project).Replace("q_1to3=0.5", "q_1to3=0.25;p_1=1", StringComparison.Ordinal)
        );
        Assert.Equal(["Direct"], BuildAndListGenerated(folder));

        // One that is removed leaves nothing behind.
        File.WriteAllLines(
            project,
            File.ReadAllLines(project).Where(line => !line.Contains("\"Direct\"", StringComparison.Ordinal))
        );
        Assert.Contains("'Direct' does not exist", workspace.FailingBuild(folder));
        Assert.Equal(["Graph3"], Directory.GetDirectories(emitted).Select(Path.GetFileName));

        workspace.Dotnet(folder, "clean");
        Assert.False(Directory.Exists(emitted));
    }

    [Fact]
    public void The_live_filter_answers_before_its_input_ends_also_with_Native_AOT()
    {
        string folder = CopyOf("LiveFilter");
        workspace.Dotnet(folder, "publish", "--use-current-runtime", "-p:PublishAot=true", "-warnaserror", "-o", "out");

        // A boat goes north at 2 m/s, and its third fix is a degree off.
        string[] fixes =
        [
            .. Enumerable.Range(0, 6).Select(step => $"2026-05-03T10:0{step}:00Z,57.00{step},{(step == 2 ? 11 : 10)}"),
        ];
        var start = new ProcessStartInfo(Path.Combine(folder, "out", "LiveFilter"))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using Process filter = Process.Start(start);
        Array.ForEach(fixes, filter.StandardInput.WriteLine);
        string[] early = [.. Enumerable.Range(0, 3).Select(_ => filter.StandardOutput.ReadLine())];
        filter.StandardInput.Close();
        string[] late = filter.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);

        // The wild fix excludes all others. With Z = 0.1 + 0.9 · 0.1^5, its plausibility is 0.1^5 / Z.
        Assert.Equal(fixes, early.Concat(late).Select(line => string.Join(',', line.Split(',')[..3])));
        Assert.EndsWith(",0.000,0.000", early[2]);
        Assert.EndsWith(",0.900,1.000", late[^1].Trim());

        // A wrong year is dropped like a wrong place, and the fixes after it still count.
        using Process second = Process.Start(start);
        fixes[2] = "2062-05-03T10:02:00Z,57.002,10";
        Array.ForEach(fixes, second.StandardInput.WriteLine);
        second.StandardInput.Close();
        string[] lines = second.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);

        // It excludes the three after it. With Z = 0.1 + 0.9 · 0.1^3, its plausibility is 0.1^3 / Z.
        Assert.Equal(fixes.Length, lines.Length);
        Assert.EndsWith(",0.009,0.010", lines[2].Trim());
    }

    [Fact]
    public void Mistakes_are_numbered_errors_at_their_line_of_the_project()
    {
        string items = $"""
            <ItemGroup>{Workspace.PackageReference("Build")}
            <PrecalcEvaluator Include="Word" Vertices="seven" />
            <PrecalcEvaluator Include="Huge" Vertices="40" />
            <PrecalcEvaluator Include="Clash" Vertices="2" Fix="p_1=1;p_2=1;q_1to2=1" />
            <PrecalcEvaluator Include="Lost" Vertices="2" FixFrom="missing.txt" />
            <PrecalcEvaluator Include="Both" Vertices="2" Window="2" />
            <PrecalcEvaluator Include="One" Vertices="1" Formulas="page.md" />
            <PrecalcEvaluator Include="Two" Vertices="2" Formulas="page.md" /></ItemGroup>
            """;

        string output = workspace.FailingBuild(workspace.Project("mistakes", items, program: "return;"));

        // The first items are on lines 5 to 8.
        Assert.All([1, 2, 3, 4], number =>
            Assert.Contains($"mistakes.csproj({4 + number}): error PRECALC00{number}", output)
        );
        Assert.Contains("Window cannot go with Vertices.", output);
        Assert.Matches(@"mistakes.csproj\(11\): error PRECALC001: .*The formulas of One also go to", output);
    }

    [Fact]
    public void An_item_can_have_a_pattern_gradients_and_vertex_beliefs()
    {
        string items = $"""
            <ItemGroup>{Workspace.PackageReference("Build")}
            <PrecalcEvaluator Include="Pair" Vertices="2" Through="1" Gradient="true" VertexBeliefs="true" /></ItemGroup>
            """;
        const string Program = """
            double[] gradient = new double[gradients.Pair.MassCount], support = [0], plausibility = [0];
            gradients.Pair.ConflictGradient([0.5, 0.5], [0.5], gradient);
            gradients.Pair.Evaluate([0.5, 0.5], [0.5], support, plausibility);
            double[] ofVertices = new double[2];
            gradients.Pair.VertexBeliefs([0.5, 0.5], [0.5], ofVertices, new double[2]);
            Console.Write($"{4 * gradient[2]} {7 * support[0]:0} {7 * ofVertices[0]:0}");
            """;

        string output = workspace.Dotnet(workspace.Project("gradients", items, Program), "run");

        // With the conflict p1·p2·q, the derivative by q is 1/4. The pattern's support is p1·(1 − p2·q)/Z = 3/7.
        Assert.Equal("1 3 3", output.Trim());
    }

    [GeneratedRegex(@"Precalc: generating (\w+)")]
    private static partial Regex GeneratingLine();

    private string CopyOf(string sample)
    {
        string folder = workspace.Folder($"the {sample}");
        foreach (string file in Directory.GetFiles(Path.Combine(Workspace.Checkout, "docs", "examples", sample)))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        return folder;
    }

    private string[] BuildAndListGenerated(string folder)
    {
        string log = workspace.Dotnet(folder, "build", "-warnaserror");
        return [.. GeneratingLine().Matches(log).Select(match => match.Groups[1].Value).Order()];
    }
}
