using static Precalc.PackageTests.Items;

namespace Precalc.PackageTests;

/// <summary>The libraries as a user references them, mostly through the snippets of the docs.</summary>
public class LibraryTests(Workspace workspace)
{
    [Fact]
    public void The_snippets_of_the_docs_build_in_parallel_and_run()
    {
        string evaluatorItems = Snippet("README.md", "xml");
        string[] folders =
        [
            workspace.Project("2d-readme", evaluatorItems, Snippet("README.md")),
            workspace.Project(
                "evaluators",
                evaluatorItems,
                Snippet("docs/evaluators.md") + "Console.WriteLine(conflict);"
            ),
            workspace.Project("windows", Snippet("docs/windows.md", "xml"), Snippet("docs/windows.md")),
            workspace.Project("formulas", Library("Generator"), Snippet("docs/formulas.md")),
            workspace.Project("solver", Library("Solver"), Snippet("docs/solver.md")),
            workspace.Project("explaining", Library("Solver"), Snippet("docs/solver.md", after: "## Explaining")),
            workspace.Project("files", Library("IO"), Snippet("docs/files.md")),
        ];
        string solution = workspace.Folder("solution");
        IEnumerable<string> projects = folders
            .Select(Path.GetFileName)
            .Select(name => $"""<Project Path="../{name}/{name}.csproj" />""");
        File.WriteAllText(Path.Combine(solution, "all.slnx"), $"<Solution>{string.Concat(projects)}</Solution>");

        workspace.Dotnet(solution, "build", "-m:2", "-warnaserror");

        // Each prints the conflict of the same three vertices.
        Assert.All(folders, folder =>
            Assert.Matches(@"0[.,]2174(8|7999)", workspace.Dotnet(folder, "run", "--no-build"))
        );
    }

    [Theory]
    [InlineData("tracks", "True False True")]
    [InlineData("objects", "Object 1 keeps 5 Object 2 keeps 5")]
    [InlineData("sensors", "Buoy: 0.8")]
    public void A_tracking_snippet_prints_what_its_comment_says(string page, string expected)
    {
        string folder = workspace.Project(page, Library("Tracking"), Snippet($"docs/{page}.md"));

        Assert.Equal(expected, workspace.Dotnet(folder, "run").Trim().ReplaceLineEndings(" ").Replace(',', '.'));
    }

    [Fact]
    public void The_generator_package_brings_the_solver_with_it()
    {
        string folder = workspace.Project("solver-through-generator", Library("Generator"), Snippet("docs/solver.md"));

        Assert.Contains("best path 1,2,3", workspace.Dotnet(folder, "run"));
    }

    [Fact]
    public void A_program_in_a_single_file_generates_as_it_runs()
    {
        string program = Snippet("docs/your-project.md", after: "## Generating at run time");
        string folder = workspace.Project("run-time", Library("Generator"), program);

        workspace.Dotnet(folder, "publish", "--use-current-runtime", "-p:PublishSingleFile=true", "-o", "out");

        Assert.Matches(@"0[.,]2174(8|7999)", workspace.Run(folder, Path.Combine(folder, "out", "run-time"), []));
        Assert.True(File.Exists(Path.Combine(folder, "graph", "formulas.md")));
    }

    [Fact]
    public void Infrastructure_cannot_be_used_by_accident()
    {
        string folder = workspace.Project(
            "infrastructure",
            Library("Solver"),
            "Console.WriteLine(Precalc.Recurrences.Numbers.Real.One);"
        );

        Assert.Contains("error PRECALC900", workspace.FailingBuild(folder));
    }

    private static string Library(string name) => $"<ItemGroup>{Workspace.PackageReference(name)}</ItemGroup>";
}
