using System.Text.RegularExpressions;

namespace Precalc.PackageTests;

public class BuildTests(Workspace workspace)
{
    [Fact]
    public void The_sample_builds_and_then_generates_only_what_changed()
    {
        string folder = workspace.Folder("the sample");
        string project = Path.Combine(folder, "Sample.csproj"),
            emitted = Path.Combine(folder, "obj", "Debug", "net10.0", "precalc");
        foreach (string file in Directory.GetFiles(Path.Combine(Workspace.Checkout, "docs", "examples", "Sample")))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        string[] Generated() =>
            [
                .. Regex
                    .Matches(workspace.Dotnet(folder, "build", "-warnaserror"), @"Precalc: generating (\w+)")
                    .Select(match => match.Groups[1].Value),
            ];

        Assert.Equal(["Graph3", "Direct"], Generated());

        // By the formulas of §5.2: k = 0.2298, Spt* = 0.0616 and Pls* = 0.25.
        Assert.Equal(
            "Conflict 0.2298\nPath 1,3: 0.0800 to 0.3246\n",
            workspace.Dotnet(folder, "run", "--no-build").ReplaceLineEndings("\n")
        );
        Assert.Equal(
            ["Precalc.Runtime.dll", "Sample.dll"],
            Directory
                .GetFiles(Path.Combine(folder, "bin"), "*.dll", SearchOption.AllDirectories)
                .Select(Path.GetFileName)
                .Order()
        );
        Assert.Contains("Path 1,3", File.ReadAllText(Path.Combine(folder, "formulas", "Direct.md")));
        Assert.Empty(Generated());

        File.WriteAllText(
            project,
            File.ReadAllText(project).Replace("q_1to3=0.5", "q_1to3=0.25;p_1=1", StringComparison.Ordinal)
        );
        Assert.Equal(["Direct"], Generated());

        File.WriteAllLines(
            project,
            File.ReadAllLines(project).Where(line => !line.Contains("\"Direct\"", StringComparison.Ordinal))
        );
        Assert.Contains("'Direct' does not exist", workspace.Run(folder, "dotnet", ["build"], exitCode: 1));
        Assert.Equal(["Graph3"], Directory.GetDirectories(emitted).Select(Path.GetFileName));

        workspace.Dotnet(folder, "clean");
        Assert.False(Directory.Exists(emitted));
    }

    [Fact]
    public void Mistakes_are_numbered_errors_at_their_line_of_the_project()
    {
        string folder = workspace.Project(
            "mistakes",
            $"""
            <ItemGroup><PackageReference Include="Precalc.Build" Version="{Workspace.Version}" />
            <PrecalcEvaluator Include="Word" Vertices="seven" />
            <PrecalcEvaluator Include="Huge" Vertices="40" />
            <PrecalcEvaluator Include="Clash" Vertices="2" Fix="p_1=1;p_2=1;q_1to2=1" />
            <PrecalcEvaluator Include="Lost" Vertices="2" FixFrom="missing.txt" /></ItemGroup>
            """,
            "return;"
        );

        string output = workspace.Run(folder, "dotnet", ["build"], exitCode: 1);

        Assert.All([1, 2, 3, 4], number =>
            Assert.Contains($"mistakes.csproj({4 + number}): error PRECALC00{number}", output)
        );
    }

    [Fact]
    public void The_snippets_of_the_docs_build_in_parallel_and_run()
    {
        string items = Snippet("README.md", "xml");
        static string Library(string name) =>
            $"""<ItemGroup><PackageReference Include="Precalc.{name}" Version="{Workspace.Version}" /></ItemGroup>""";
        string[] folders =
        [
            workspace.Project("2d-readme", items, Snippet("README.md", "csharp")),
            workspace.Project(
                "evaluators",
                items,
                Snippet("docs/evaluators.md", "csharp") + "Console.WriteLine(conflict);"
            ),
            workspace.Project("formulas", Library("Generator"), Snippet("docs/formulas.md", "csharp")),
            workspace.Project("solver", Library("Solver"), Snippet("docs/solver.md", "csharp")),
        ];
        string solution = workspace.Folder("solution");
        File.WriteAllText(
            Path.Combine(solution, "all.slnx"),
            $"<Solution>{string.Concat(folders.Select(Path.GetFileName).Select(name => $"<Project Path=\"../{name}/{name}.csproj\" />"))}</Solution>"
        );

        workspace.Dotnet(solution, "build", "-m:2", "-warnaserror");

        Assert.All(folders, folder =>
            Assert.Matches(@"0[.,]2174(8|7999)", workspace.Dotnet(folder, "run", "--no-build"))
        );
    }

    [Fact]
    public void The_tracking_snippet_drops_the_false_fix()
    {
        string folder = workspace.Project(
            "tracking",
            $"""<ItemGroup><PackageReference Include="Precalc.Tracking" Version="{Workspace.Version}" /></ItemGroup>""",
            Snippet("docs/tracks.md", "csharp")
        );

        Assert.Equal("True False True", workspace.Dotnet(folder, "run").Trim());
    }

    [Fact]
    public void An_item_can_have_a_pattern_and_gradients()
    {
        // With the conflict p1·p2·q, the derivative by q is 1/4. The pattern's support is p1·(1 − p2·q)/Z = 3/7.
        string folder = workspace.Project(
            "gradients",
            $"""<ItemGroup><PackageReference Include="Precalc.Build" Version="{Workspace.Version}" /><PrecalcEvaluator Include="Pair" Vertices="2" Through="1" Gradient="true" /></ItemGroup>""",
            """
            double[] gradient = new double[gradients.Pair.MassCount], support = [0], plausibility = [0];
            gradients.Pair.ConflictGradient([0.5, 0.5], [0.5], gradient);
            gradients.Pair.Evaluate([0.5, 0.5], [0.5], support, plausibility);
            Console.Write($"{4 * gradient[2]} {7 * support[0]:0}");
            """
        );

        Assert.Equal("1 3", workspace.Dotnet(folder, "run").Trim());
    }

    private static string Snippet(string page, string language) =>
        File.ReadAllText(Path.Combine(Workspace.Checkout, page)).Split($"```{language}\n")[1].Split("```")[0];
}
