using System.IO.Compression;
using System.Reflection;
using static Precalc.PackageTests.Items;

namespace Precalc.PackageTests;

/// <summary>The generator runs when the content of something has changed, and only then.</summary>
public class FreshnessTests(Workspace workspace)
{
    private const string Generating = "Precalc: generating Pair";

    private static readonly DateTime LongAgo = new(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void Files_count_by_their_content()
    {
        string item = Pair.Replace("/>", """FixFrom="known.txt" Formulas="pair.md" />""", StringComparison.Ordinal);
        string folder = workspace.Project("known", Group(Generator, item), PrintsOne);
        string formulas = Path.Combine(folder, "pair.md");
        FixDoubt("0.5");
        Assert.Equal("1", Publish());

        // Touching the inputs starts no process.
        File.SetLastWriteTimeUtc(Path.Combine(folder, "known.txt"), DateTime.UtcNow);
        File.AppendAllText(Path.Combine(folder, "Program.cs"), "\n");
        Assert.DoesNotContain("request.xml", workspace.Dotnet(folder, "build", "-c", "Release", "-v:d"));

        FixDoubt("1");
        Assert.Equal("2", Publish());

        // The first generation is in the cache, and older than what has been published.
        FixDoubt("0.5");
        File.Delete(formulas);
        Assert.Equal("1", Publish());
        Assert.Contains("q_1to2=0.5", File.ReadAllText(formulas));

        File.WriteAllText(formulas, "");
        Assert.Contains("request.xml", workspace.Dotnet(folder, "build", "-c", "Release", "-v:d"));
        Assert.Contains("q_1to2=0.5", File.ReadAllText(formulas));

        void FixDoubt(string doubt)
        {
            File.WriteAllText(Path.Combine(folder, "known.txt"), $"q_1to2={doubt}");
            File.SetLastWriteTimeUtc(Path.Combine(folder, "known.txt"), LongAgo);
        }

        string Publish()
        {
            workspace.Dotnet(folder, "publish", "-o", "../known-published");
            return workspace.Dotnet(folder, "../known-published/known.dll");
        }
    }

    [Fact]
    public void The_kernels_take_each_version_of_the_project_without_being_generated_again()
    {
        string folder = workspace.Project("versioned", Group(Generator, Pair), PrintsOne);
        string kernels = Path.Combine(folder, "bin", "Debug", "net10.0", "versioned.Pair.Kernels.dll");
        Assert.Contains(Generating, workspace.Dotnet(folder, "build"));
        Assert.Equal(new Version(1, 0, 0, 0), AssemblyName.GetAssemblyName(kernels).Version);

        Assert.DoesNotContain(
            Generating,
            workspace.Dotnet(folder, "build", "-p:Version=2.30.400-beta", "-warnaserror")
        );

        Assert.Equal(new Version(2, 30, 400, 0), AssemblyName.GetAssemblyName(kernels).Version);
        Assert.Equal("1", workspace.Dotnet(folder, "run", "--no-build"));
    }

    [Fact]
    public void Publishing_without_a_build_keeps_the_kernels_of_the_build()
    {
        string folder = workspace.Project("released", Group(Generator, Pair), PrintsOne);
        workspace.Dotnet(folder, "build", "-c", "Release", "-p:Version=5.0.0");
        Replace(Path.Combine(folder, "released.csproj"), "Vertices=\"2\"", "Vertices=\"3\"");

        string output = workspace.Dotnet(folder, "publish", "--no-build", "-o", "out");

        Assert.DoesNotContain(Generating, output);
        Assert.Equal("1", workspace.Dotnet(folder, Path.Combine("out", "released.dll")));
    }

    [Fact]
    public void An_upgraded_package_generates_again_whatever_its_file_times()
    {
        const string NextVersion = "99.0.0";
        string folder = workspace.Project(
            "upgraded",
            Properties(Workspace.AlsoFrom("feed")) + Group(Generator, Pair),
            PrintsOne
        );
        string next = Path.Combine(workspace.Folder("upgraded/feed"), $"Precalc.Build.{NextVersion}.nupkg");
        File.Copy(Path.Combine(Workspace.Packages, $"Precalc.Build.{Workspace.Version}.nupkg"), next);
        using (ZipArchive package = ZipFile.Open(next, ZipArchiveMode.Update))
        {
            Edit(package, "Precalc.Build.nuspec", text =>
                text.Replace($"<version>{Workspace.Version}", $"<version>{NextVersion}", StringComparison.Ordinal)
            );
            Edit(package, "tools/program/Precalc.Build.deps.json", text => text + "\n");
        }

        Assert.Contains(Generating, workspace.Dotnet(folder, "build"));
        Replace(Path.Combine(folder, "upgraded.csproj"), Workspace.Version, NextVersion);

        Assert.Contains(Generating, workspace.Dotnet(folder, "build"));
    }

    [Fact]
    public async Task Configurations_and_frameworks_share_one_generation_in_parallel()
    {
        string frameworks = "<TargetFramework /><TargetFrameworks>net10.0;net10.0-windows</TargetFrameworks>";
        string folder = workspace.Project("shared", Properties(frameworks) + Group(Generator, Pair), PrintsOne);
        workspace.Dotnet(folder, "restore");

        string[] logs = await Task.WhenAll(Build("Debug"), Build("Release"));

        Assert.Equal(1, string.Concat(logs).AsSpan().Count(Generating));
        Assert.Equal("1", workspace.Dotnet(folder, "bin/Debug/net10.0/shared.dll"));
        Assert.Equal("1", workspace.Dotnet(folder, "bin/Release/net10.0-windows/shared.dll"));

        Task<string> Build(string configuration) =>
            Task.Run(() => workspace.Dotnet(folder, "build", "--no-restore", "-m:2", "-c", configuration));
    }

    private static void Edit(ZipArchive package, string name, Func<string, string> change)
    {
        ZipArchiveEntry entry = package.GetEntry(name);
        using (Stream stream = entry.Open())
        {
            string text = change(new StreamReader(stream).ReadToEnd());
            stream.SetLength(0);
            stream.Write(System.Text.Encoding.UTF8.GetBytes(text));
        }

        entry.LastWriteTime = LongAgo;
    }
}
