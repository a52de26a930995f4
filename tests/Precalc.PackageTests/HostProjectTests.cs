using System.IO.Compression;
using static Precalc.PackageTests.Items;

namespace Precalc.PackageTests;

/// <summary>Projects as other people have them.</summary>
public class HostProjectTests(Workspace workspace)
{
    /// <summary>Names that emitted code uses, at the top and in the namespace of the class.</summary>
    private const string ClashingNames = """
        [assembly: System.CLSCompliant(true)]
        namespace Unsafe { class Kernels { } }
        class Span<T> { } class Evaluator { } class V512 { } class Vector<T> { }
        namespace Tracking
        {
            class BatchRunner { } interface IKernel { } class Precalc { } class System { } class Totals { } class Range { }
            namespace Unsafe { class Vector512 { } }
        }
        class Program { static void Main() { PRINT } }
        """;

    [Theory]
    [InlineData("7.3", "false")]
    [InlineData("11", "true")]
    public void Its_names_language_and_rules_do_not_matter(string language, string sourceOnly)
    {
        string settings = Properties($"<LangVersion>{language}</LangVersion><Nullable /><ImplicitUsings />");
        string large =
            $"""<PrecalcEvaluator Include="Large" Vertices="13-14" Paths="1,13" Gradient="true" Namespace="Tracking" SourceOnly="{sourceOnly}" />""";
        string pair = Pair.Replace("/>", $"SourceOnly=\"{sourceOnly}\" />", StringComparison.Ordinal);
        string program = ClashingNames.Replace("PRINT", PrintsOne, StringComparison.Ordinal);
        string folder = workspace.Project($"language-{sourceOnly}", settings + Group(Generator, pair, large), program);

        workspace.Dotnet(folder, "build", "-warnaserror");

        Assert.Equal("1", workspace.Dotnet(folder, "run", "--no-build"));
        Assert.Equal(
            sourceOnly == "true" ? 0 : 2,
            Directory.GetFiles(Path.Combine(folder, "bin"), "*.Kernels.dll", SearchOption.AllDirectories).Length
        );
    }

    [Fact]
    public void Checked_arithmetic_does_not_stop_the_source_of_a_window()
    {
        const string Window =
            """<PrecalcEvaluator Include="Window9" Window="9" Namespace="Tracking" SourceOnly="true" />""";
        const string Program = """
            double[] support = new double[1], plausibility = new double[1];
            Tracking.Window9.VertexBeliefs([0.5], new double[9], support, plausibility);
            System.Console.Write($"{8 * support[0]:F0} {plausibility[0]:F0}");
            """;
        string settings = Properties("<CheckForOverflowUnderflow>true</CheckForOverflowUnderflow>");

        Assert.EndsWith(
            "4 1",
            workspace.Dotnet(workspace.Project("checked", settings + Group(Generator, Window), Program), "run")
        );
    }

    [Fact]
    public void A_range_has_its_class_and_its_pages_and_keeps_the_names_of_its_sizes()
    {
        const string Range =
            """<PrecalcEvaluator Include="Graphs" Vertices="2-3" Namespace="Tracking" Formulas="pages/" />""";
        const string Clashing = """<PrecalcEvaluator Include="Graphs3" Vertices="3" />""";
        const string Program =
            "System.Console.Write(Tracking.Graphs.Conflict([1, 1], [1]) + Tracking.Graphs.Conflict([1, 0, 1], [1, 1, 1]));";
        string folder = workspace.Project("range", Group(Generator, Range), Program);

        Assert.EndsWith("2", workspace.Dotnet(folder, "run"));
        Assert.Equal(
            ["Graphs.md", "Graphs2.md", "Graphs3.md"],
            Directory.GetFiles(Path.Combine(folder, "pages")).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );

        Replace(Path.Combine(folder, "range.csproj"), "</Project>", $"{Group(Clashing)}</Project>");
        Assert.Contains("error PRECALC001: PrecalcEvaluator 'Graphs3'", workspace.FailingBuild(folder));
    }

    [Fact]
    public void A_library_is_told_what_its_users_would_miss_or_inherit()
    {
        string hiding = workspace.Project("hiding", Properties(IsLibrary) + Group(PrivateGenerator, Pair), program: "");
        string leaking = workspace.Project("leaking", Properties(IsLibrary) + Group(Generator, Pair), program: "");

        Assert.Contains("warning PRECALC007", workspace.Dotnet(hiding, "build"));
        Assert.Contains("warning PRECALC008", workspace.Dotnet(leaking, "pack"));
    }

    [Theory]
    [InlineData("with-items", Pair)]
    [InlineData("without-items", "")]
    public void A_library_with_a_project_reference_is_packed_as_it_was_built(string name, string items)
    {
        workspace.Project($"{name}-base", Properties(IsLibrary), program: "");
        string references = Group(ForLibrary, Reference($"{name}-base"), items);
        string folder = workspace.Project(name, Properties(IsLibrary) + references, program: "");
        workspace.Dotnet(folder, "build", "-c", "Release");
        string[] kernels = Directory.GetFiles(
            Path.Combine(folder, "bin"),
            "*.Kernels.dll",
            SearchOption.AllDirectories
        );
        Array.ForEach(kernels, file => File.AppendAllText(file, "a signature"));

        workspace.Dotnet(folder, "pack", "--no-build", "-o", "feed");

        using ZipArchive package = ZipFile.OpenRead(Path.Combine(folder, "feed", $"{name}.1.0.0.nupkg"));
        IEnumerable<long> packedLengths = package
            .Entries.Where(entry => entry.Name.EndsWith(".Kernels.dll", StringComparison.Ordinal))
            .Select(entry => entry.Length);
        Assert.Equal(items == "" ? 0 : 1, kernels.Length);
        Assert.Equal(kernels.Select(file => new FileInfo(file).Length), packedLengths);
    }

    [Fact]
    public void The_target_framework_can_have_an_alias()
    {
        string alias = Properties(
            "<TargetFramework>current</TargetFramework>",
            "<TargetFrameworkIdentifier>.NETCoreApp</TargetFrameworkIdentifier>",
            "<TargetFrameworkVersion>v10.0</TargetFrameworkVersion>",
            "<TargetFrameworkMoniker>.NETCoreApp,Version=v10.0</TargetFrameworkMoniker>"
        );
        string folder = workspace.Project("alias", alias + Group(Generator, Pair), PrintsOne);

        Assert.EndsWith("1", workspace.Dotnet(folder, "run"));
    }

    [Fact]
    public void The_class_is_marked_for_coverage_tools()
    {
        const string Program =
            "System.Console.Write(string.Join(' ', typeof(Tracking.Pair).GetCustomAttributes(false)));";

        string output = workspace.Dotnet(workspace.Project("marked", Group(Generator, Pair), Program), "run");

        Assert.Contains("GeneratedCodeAttribute", output);
        Assert.Contains("ExcludeFromCodeCoverageAttribute", output);
    }

    [Fact]
    public void An_item_works_with_a_transitive_generator_and_is_explained_without_one()
    {
        workspace.Project("with", Properties(IsLibrary) + Group(Generator), program: "");
        workspace.Project("without", Properties(IsLibrary) + Group(ForLibrary), program: "");

        string served = workspace.Project("served", Group(Reference("with"), Pair), PrintsOne);
        string unserved = workspace.Project("unserved", Group(Reference("without"), Pair), PrintsOne);

        Assert.EndsWith("1", workspace.Dotnet(served, "run"));
        Assert.Contains("warning PRECALC010: PrecalcEvaluator 'Pair'", workspace.FailingBuild(unserved));
    }

    [Fact]
    public void A_global_reference_serves_the_projects_with_items_and_leaves_the_others_alone()
    {
        string central = Properties("<ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally>");
        File.WriteAllText(
            Path.Combine(workspace.Folder("central"), "Directory.Packages.props"),
            $"<Project>{central}{Group(Generator.Replace("<Package", "<GlobalPackage", StringComparison.Ordinal))}</Project>"
        );
        string older = Properties(
            IsLibrary,
            "<TargetFramework>netstandard2.0</TargetFramework><Nullable /><ImplicitUsings />"
        );
        string library = workspace.Project("central/older", older, program: "");
        string application = workspace.Project("central/newer", Group(Reference("older"), Pair), PrintsOne);

        workspace.Dotnet(application, "build", "-warnaserror");
        Assert.Equal("1", workspace.Dotnet(application, "run", "--no-build"));

        Replace(Path.Combine(library, "older.csproj"), "</Project>", $"{Group(Pair)}</Project>");
        Assert.Contains("error PRECALC009", workspace.FailingBuild(library));
    }

    [Fact]
    public void Misspelt_metadata_is_an_error_at_its_line()
    {
        string items = $"""
            <ItemGroup>{Generator}
            <PrecalcEvaluator Include="A" Vertices="3" Path="1,3" />
            <PrecalcEvaluator Include="B" Vertices="3" Fixed="p_1=1" />
            <PrecalcEvaluator Include="C" Vertices="3" Owner="sonar" Visible="false" /></ItemGroup>
            """;

        string output = workspace.FailingBuild(workspace.Project("misspelt", items, program: "return;"));

        Assert.Matches(@"misspelt.csproj\(5\): error PRECALC001: .*'Path'\. Write Paths\.", output);
        Assert.Matches(@"misspelt.csproj\(6\): error PRECALC001: .*'Fixed'\. Write Fix\.", output);
        Assert.Matches(@"misspelt.csproj\(7\): warning PRECALC006: .*'Owner'", output);
        Assert.DoesNotContain("'Visible'", output);
    }

    [Fact]
    public void No_shell_reads_the_paths()
    {
        string cache = Properties("<RestorePackagesPath>../cache $HOME `id`</RestorePackagesPath>");
        string folder = workspace.Project("$PATH & é's/dollar", cache + Group(Generator, Pair), PrintsOne);

        Assert.EndsWith("1", workspace.Dotnet(folder, "run"));
    }
}
