using System.IO.Compression;
using System.Runtime.InteropServices;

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
        Assert.True(
            Directory.Exists(
                Path.Combine(
                    folder,
                    ".store",
                    "precalc",
                    Workspace.Version,
                    $"precalc.{RuntimeInformation.RuntimeIdentifier}"
                )
            )
        );
        Assert.Contains(
            "formulas.md",
            workspace.Run(
                folder,
                Path.Combine(folder, "precalc"),
                ["generate", "--n", "3", "--out", "three"],
                environment: ("DOTNET_ROOT", OnlyLaterRuntime())
            )
        );

        string Precalc(params string[] args) => workspace.Run(folder, Path.Combine(folder, "precalc"), args);
    }

    /// <summary>The portable package, on an emulated processor that has no package of its own here.</summary>
    [Fact]
    public void The_portable_tool_finds_its_evaluators_accurate_on_Arm64()
    {
        string folder = workspace.Folder("portable");
        ZipFile.ExtractToDirectory(Path.Combine(Workspace.Packages, $"precalc.any.{Workspace.Version}.nupkg"), folder);
        string tool = Path.Combine(folder, "tools", "net10.0", "any");
        workspace.Dotnet(
            folder,
            Path.Combine(tool, "precalc.dll"),
            "generate",
            "--n",
            "13",
            "--path",
            "1,13",
            "--gradient",
            "--out",
            "."
        );

        // A program that does nothing but bring a runtime for Arm64.
        const string Starter =
            """return (int)System.Reflection.Assembly.LoadFrom(args[0]).EntryPoint!.Invoke(null, [args[1..]])!;""";
        string starter = workspace.Project(
            "starter",
            Items.Properties("<InvariantGlobalization>true</InvariantGlobalization>"),
            Starter
        );
        workspace.Dotnet(starter, "publish", "-r", "linux-arm64", "--self-contained", "-o", "arm64");

        workspace.Dotnet(folder, Path.Combine(tool, "precalc.dll"), "generate", "--n", "8", "--out", ".");

        foreach (string evaluator in new[] { "Graph13.dll", "Graph8.dll" })
        {
            string[] command =
            [
                "-L",
                "/usr/aarch64-linux-gnu",
                Path.Combine(starter, "arm64", "starter"),
                Path.Combine(tool, "precalc.dll"),
                "verify",
                evaluator,
            ];
            string output = workspace.Run(
                folder,
                "qemu-aarch64",
                command,
                environment: ("DOTNET_EnableWriteXorExecute", "0")
            );
            Assert.Matches("^OK.*batch width 2", output);
        }
    }

    /// <summary>An installation whose one runtime is this machine's, under the number of the next.</summary>
    private string OnlyLaterRuntime()
    {
        string runtime = Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());
        string root = workspace.Folder("later");
        Directory.CreateSymbolicLink(Path.Combine(root, "host"), Path.GetFullPath("../../../host", runtime));
        string later = workspace.Folder($"later/shared/Microsoft.NETCore.App/{Environment.Version.Major + 1}.0.0");
        foreach (string file in Directory.GetFiles(runtime))
        {
            File.Copy(file, Path.Combine(later, Path.GetFileName(file)));
        }

        return root;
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
