const string Solution = "Precalc.sln";
const string Configuration = "Release";

Task("Build")
    .Does(() => DotNetBuild(Solution, new DotNetBuildSettings { Configuration = Configuration }));

Task("Test")
    .IsDependentOn("Build")
    .Does(() => DotNetTest(Solution, new DotNetTestSettings { Configuration = Configuration, NoBuild = true }));

Task("Lint")
    .Description("Checks formatting, style and the analyzers' rules. Needs a build, for the generated classes.")
    .Does(() =>
    {
        DotNetBuild(Solution);
        DotNetTool("format " + Solution + " --verify-no-changes --no-restore");
    });

Task("Generate")
    .Description("Refreshes the committed output in generated/.")
    .Does(() =>
    {
        DotNetBuild("generated", new DotNetBuildSettings { Configuration = Configuration });
        foreach (string graph in new[] { "Graph3", "Graph4", "Graph5" })
        {
            EnsureDirectoryExists($"generated/{graph}");
            CopyFiles($"generated/obj/{Configuration}/*/emitted/{graph}/*.{{cs,json}}", $"generated/{graph}");
        }
    });

Task("Bench")
    .Description("Runs the benchmark with the machine's widest vectors, and again without AVX-512.")
    .IsDependentOn("Build")
    .DoesForEach(new[] { "1", "0" }, avx512 => DotNetRun("tests/Precalc.Benchmarks", new DotNetRunSettings
    {
        Configuration = Configuration,
        NoBuild = true,
        EnvironmentVariables = { ["DOTNET_EnableAVX512"] = avx512 },
    }));

RunTarget(Argument("target", "Test"));
