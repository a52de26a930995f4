using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;

namespace Precalc.PackageTests;

/// <summary>The packages as someone sees them who has no checkout.</summary>
public class ContentTests(Workspace workspace)
{
    public static TheoryData<string> Packages =>
        [.. Directory.GetFiles(Workspace.Packages, "*.nupkg").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Packages))]
    public void A_package_has_its_own_readme_and_no_path_of_this_machine(string file)
    {
        using ZipArchive package = ZipFile.OpenRead(Path.Combine(Workspace.Packages, file));

        string readme = TextOf(package.GetEntry("PACKAGE.md"));
        IEnumerable<ZipArchiveEntry> ownFiles = package.Entries.Where(entry =>
            entry.Name.StartsWith("precalc", StringComparison.OrdinalIgnoreCase)
        );

        Assert.StartsWith($"{readme.Split('\n')[0].TrimStart('#').Trim()}.", file);
        Assert.DoesNotContain("](", readme);
        Assert.All(ownFiles, entry => Assert.DoesNotContain(Workspace.Checkout, TextOf(entry)));
    }

    [Theory]
    [InlineData("Precalc.Build")]
    [InlineData("precalc.any")]
    public void Every_library_that_a_package_carries_has_a_notice(string id)
    {
        using ZipArchive package = ZipFile.OpenRead(
            Path.Combine(Workspace.Packages, $"{id}.{Workspace.Version}.nupkg")
        );
        ZipArchiveEntry dependencies = package.Entries.First(entry =>
            entry.Name is "Precalc.Build.deps.json" or "precalc.deps.json"
        );
        string[] carried =
        [
            .. JsonNode
                .Parse(TextOf(dependencies))["libraries"]
                .AsObject()
                .Where(library => (string)library.Value["type"] == "package")
                .Select(library => library.Key.Replace('/', ' ')),
        ];

        string notices = TextOf(package.GetEntry("THIRD-PARTY-NOTICES.txt"));

        Assert.Contains(carried, library => library.StartsWith("Scriban", StringComparison.Ordinal));
        Assert.All(carried, library => Assert.Contains(library, notices));
        Assert.Contains("Licence: BSD-2-Clause", notices);
        Assert.NotNull(package.GetEntry("notices/Fractions/license.txt"));
    }

    [Theory]
    [InlineData("generator", "Build", @"0[.,]2174(8|7999)")]
    [InlineData("generator", "Generator", @"0[.,]2174(8|7999)")]
    [InlineData("runtime", "Solver", "best path 1,2,3")]
    [InlineData("runtime", "IO", @"0[.,]125")]
    [InlineData("runtime", "Tracking", "True False True")]
    public void The_example_of_a_readme_prints_what_its_comment_says(string parent, string name, string expected)
    {
        string readme = $"{parent}/Precalc.{name}/PACKAGE.md";
        string items = name == "Build" ? Items.Snippet(readme, "xml") : "";
        string folder = workspace.Project(
            $"readme-of-{name}",
            Items.Group(Workspace.PackageReference(name)) + items,
            Items.Snippet(readme)
        );

        Assert.Matches(expected, workspace.Dotnet(folder, "run"));
    }

    /// <summary>A character for each byte, so that a path shows in an assembly too.</summary>
    private static string TextOf(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open(), Encoding.Latin1);
        return reader.ReadToEnd();
    }
}
