using System.Diagnostics;
using Precalc.Tests.Support;

namespace Precalc.Tests.Compatibility;

public class ReleasedProgramTests
{
    /// <summary>By the formulas of §5.2, for p = (0.8, 0.5, 0.7) and q = (0.2, 0.4, 0.3), and the path 1,3.</summary>
    private const string OutputOfFirst = """
        linked conflict: 0.217480
        linked normalizer: 0.782520
        linked support: 0.094464
        batch conflict: 0.217480
        conflict by q_1to3: 0.123200
        loaded plausibility: 0.383377
        solver conflict: 0.217480
        solver support: 0.094464
        best path: 1,2,3
        exact conflict: 5437/25000
        incremental conflict: 0.217480
        incremental best path: 1,2,3
        formula conflict: 0.217480
        formula: (1 - p_2)*(1 - q_1to3)
        substituted: p_1*p_2
        kept: True False True
        clash: p_1 p_2 q_1to2

        """;

    /// <summary>For the same evidence, and its best path.</summary>
    private const string OutputOfSecond = """
        best path: 1,2,3
        its support: 0.280530
        conflict by q_1to3: 0.123200
        loaded conflict: 0.217480
        conflict in loops: 0.217480
        plausibility on threads: 0.715637
        metaconflict of three objects: 0.000000
        on the best path: 3
        (1 - p_2)*(1 - q_1to3)
        kept: True False True

        """;

    [Fact]
    public void A_program_compiled_against_the_first_release_runs_on_these_libraries()
    {
        Release release = Release.First;
        string[] linked = [release.AssemblyOf("AllPaths"), release.AssemblyOf("Gradients")];

        Assert.Equal(OutputOfFirst, OutputOf(release, linked, loaded: "AllPaths.dll"));
    }

    [Fact]
    public void A_program_compiled_against_the_second_release_runs_on_these_libraries()
    {
        Release release = Release.Second;
        string[] linked = [release.AssemblyOf("Loops"), .. Directory.GetFiles(release.PathOf("Library"), "*.dll")];

        Assert.Equal(OutputOfSecond, OutputOf(release, linked, loaded: "ReleasedLibrary.dll"));
    }

    private static string OutputOf(Release release, string[] linked, string loaded)
    {
        using var folder = new TemporaryFolder();
        string[] current = Directory.GetFiles(AppContext.BaseDirectory, "*.dll");
        foreach (string file in linked.Concat(current).Append(release.PathOf("Program/ReleasedProgram.dll")))
        {
            File.Copy(file, folder[Path.GetFileName(file)]);
        }

        // With no deps.json beside it, the host takes every assembly in the folder.
        string runtimeConfig = Path.Combine(AppContext.BaseDirectory, "precalc.runtimeconfig.json");
        string[] arguments = ["exec", "--runtimeconfig", runtimeConfig, folder["ReleasedProgram.dll"], folder[loaded]];
        Tool run = Tool.Spawn(new ProcessStartInfo("dotnet", arguments));

        Assert.True(run.Code == 0, run.Error);
        return run.Output.ReplaceLineEndings("\n");
    }
}
