using static Precalc.PackageTests.Items;

namespace Precalc.PackageTests;

/// <summary>The assembly of the kernels follows the user's class wherever that goes.</summary>
public class LinkTests(Workspace workspace)
{
    [Fact]
    public void It_follows_two_project_references_and_an_evaluator_that_is_added_later()
    {
        string library = workspace.Project("inner", Properties(IsLibrary) + Group(ForLibrary), program: "");
        workspace.Project("middle", Properties(IsLibrary) + Group(Reference("inner")), program: "");
        string application = workspace.Project("outer", Group(Reference("middle")), program: "return;");
        workspace.Dotnet(application, "build");

        // The application's own project and packages stay as they were.
        Replace(Path.Combine(library, "inner.csproj"), "</ItemGroup>", $"{Pair}</ItemGroup>");
        File.WriteAllText(
            Path.Combine(application, "Program.cs"),
            PrintsOne + "System.Console.Write(typeof(Tracking.Pair).Assembly.GetName().Name);"
        );
        workspace.Dotnet(application, "build", "-warnaserror");

        Assert.Equal("1inner", workspace.Dotnet(application, "run", "--no-build"));
    }

    [Fact]
    public void It_is_packed_with_a_library_and_published_in_every_way()
    {
        string library = workspace.Project("packed", Properties(IsLibrary) + Group(ForLibrary, Pair), program: "");
        workspace.Dotnet(library, "build", "-c", "Release");
        workspace.Dotnet(library, "pack", "--no-build", "-warnaserror", "-o", "feed");
        string application = workspace.Project(
            "unpacked",
            Properties(Workspace.AlsoFrom("../packed/feed"))
                + Group(
                    Generator,
                    """<PackageReference Include="packed" Version="1.0.0" />""",
                    Pair.Replace("Tracking", "Own", StringComparison.Ordinal)
                ),
            PrintsOne + PrintsOne.Replace("Tracking", "Own", StringComparison.Ordinal)
        );

        using var package = System.IO.Compression.ZipFile.OpenRead(Path.Combine(library, "feed", "packed.1.0.0.nupkg"));
        string nuspec = new StreamReader(package.GetEntry("packed.nuspec").Open()).ReadToEnd();
        Assert.Contains("Precalc.Runtime", nuspec);
        Assert.DoesNotContain("Precalc.Build", nuspec);
        foreach (string[] modes in new[] { ["PublishSingleFile", "PublishTrimmed"], new[] { "PublishAot" } })
        {
            string published = workspace.Folder($"packed-{modes[0]}");
            IEnumerable<string> options = modes.Select(mode => $"-p:{mode}=true");
            workspace.Dotnet(
                application,
                ["publish", "--use-current-runtime", .. options, "-warnaserror", "-o", published]
            );

            Assert.Empty(Directory.GetFiles(published, "*.dll"));
            Assert.Equal("11", workspace.Run(published, Path.Combine(published, "unpacked"), []));
        }
    }

    [Fact]
    public void It_is_optimised_in_a_debug_build_and_loads_with_its_library()
    {
        // The library carries an attribute from an assembly that the loading program does not have.
        workspace.Project(
            "marks",
            Properties(IsLibrary, "<NoWarn>CS1591</NoWarn>"),
            "public class MarkAttribute : Attribute;"
        );
        workspace.Dotnet(
            workspace.Project(
                "plugin",
                Properties(IsLibrary) + Group(ForLibrary, Pair, Reference("marks")),
                "[assembly: Mark]"
            ),
            "build"
        );
        const string Program = $$"""
            using System.Reflection;
            Precalc.Evaluator loaded = Precalc.EvaluatorLoader.Load("../plugin/bin/Debug/net10.0/plugin.dll");
            var debugging = loaded.GetType().Assembly.GetCustomAttribute<System.Diagnostics.DebuggableAttribute>()!;
            Console.Write($"{8 * loaded.Conflict({{Masses}})} {debugging.IsJITOptimizerDisabled}");
            """;

        string host = workspace.Project("host", Group(Workspace.PackageReference("Runtime")), Program);

        Assert.Equal("1 False", workspace.Dotnet(host, "run"));
    }

    [Fact]
    public void An_FSharp_library_has_the_class_and_so_do_its_users()
    {
        string compile = """<Compile Include="Program.fs" />""";
        workspace.ProjectIn(
            "fs",
            "fsharp-library",
            Properties(IsLibrary) + Group(ForLibrary, Pair, compile),
            """
            module Library
            let conflict (p: float[]) (q: float[]) = Tracking.Pair.Conflict(System.ReadOnlySpan p, System.ReadOnlySpan q)
            """
        );
        string application = workspace.ProjectIn(
            "fs",
            "fsharp",
            Group(Reference("fsharp-library", "fsproj"), compile),
            """
            printf "%g %d" (8.0 * Library.conflict [| 0.5; 0.5 |] [| 0.5 |]) Tracking.Pair.Evaluator.Shape.RowCount
            """
        );

        workspace.Dotnet(application, "build", "-warnaserror");

        Assert.Equal("1 4", workspace.Dotnet(application, "run", "--no-build"));
    }

    [Fact]
    public void A_Visual_Basic_program_has_an_internal_class()
    {
        string item = Pair.Replace("/>", "Visibility=\"internal\" />", StringComparison.Ordinal);
        string application = workspace.ProjectIn(
            "vb",
            "basic",
            Group(Generator, item),
            """
            Module Program
                Sub Main()
                    System.Console.Write(8 * Tracking.Pair.Conflict(New Double() {0.5, 0.5}, New Double() {0.5}))
                End Sub
            End Module
            """
        );

        workspace.Dotnet(application, "build", "-warnaserror");

        Assert.Equal("1", workspace.Dotnet(application, "run", "--no-build"));
    }
}
