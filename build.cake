const string Solution = "Precalc.sln";
const string Configuration = "Release";

Task("Build")
    .Does(() => DotNetBuild(Solution, new DotNetBuildSettings { Configuration = Configuration }));

Task("Test")
    .IsDependentOn("Build")
    .Does(() => DotNetTest(Solution, new DotNetTestSettings { Configuration = Configuration, NoBuild = true }));

void CSharpier(string command) => DotNetTool(null, "csharpier", $"{command} .");

Task("Format")
    .Description("Lays out all C# with CSharpier.")
    .Does(() => CSharpier("format"));

Task("Lint")
    .Description("Checks layout, style and the analyzers' rules.")
    .Does(() =>
    {
        CSharpier("check");

        // The analyzers need the generated classes, which only a build makes.
        DotNetBuild(Solution);
        var checkOnly = new DotNetFormatSettings { VerifyNoChanges = true, NoRestore = true };
        DotNetFormatStyle(Solution, checkOnly);
        DotNetFormatAnalyzers(Solution, checkOnly);
    });

Task("Generate")
    .Description("Refreshes the committed output in generated/.")
    .Does(() =>
    {
        const string Tool = "generator/Precalc.Cli";
        DotNetBuild(Tool, new DotNetBuildSettings { Configuration = Configuration });
        foreach (int n in new[] { 3, 4, 5 })
        {
            DotNetRun(Tool, $"generate --n {n} --out generated/Graph{n}", new DotNetRunSettings { Configuration = Configuration, NoBuild = true });
            DeleteFiles($"generated/Graph{n}/*.{{dll,xml}}");
        }
    });

Task("Pack")
    .Description("Writes every package to artifacts/packages. The tool is compiled ahead for this platform, or for --platforms.")
    .Does(() =>
    {
        string platforms = Argument("platforms", System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier).Replace(',', '+');
        CleanDirectory("artifacts/packages");
        DotNetPack(Solution, new DotNetPackSettings
        {
            Configuration = Configuration,
            OutputDirectory = "artifacts/packages",
            MSBuildSettings = new DotNetMSBuildSettings().WithProperty("ToolPlatforms", platforms),
        });
    });

Task("PackageTests")
    .Description("Uses the packages from outside the checkout. Native AOT needs clang, and Arm64 qemu-user.")
    .IsDependentOn("Pack")
    .Does(() => DotNetRun("tests/Precalc.PackageTests", new DotNetRunSettings { Configuration = Configuration }));

Task("BrowserTests")
    .Description("Uses the HTML reports in Chromium, typesets formulas with pdflatex, and leaves the pages in artifacts/pages.")
    .Does(() => DotNetRun("tests/Precalc.BrowserTests", new DotNetRunSettings { Configuration = Configuration }));

Task("Bench")
    .Description("Reproduces docs/performance.md. On a machine with AVX-512, the contests run again without it.")
    .IsDependentOn("Pack")
    .IsDependentOn("Build")
    .Does(() =>
    {
        void Run(string part, string avx512 = "1") => DotNetRun("tests/Precalc.Benchmarks", part, new DotNetRunSettings
        {
            Configuration = Configuration,
            NoBuild = true,
            EnvironmentVariables = { ["DOTNET_EnableAVX512"] = avx512 },
        });

        foreach (string part in Argument("parts", "contests,windows,solver,search,limits,commands,build,chart").Split(','))
        {
            Run(part);
            if (part is "contests" or "windows" && System.Runtime.Intrinsics.X86.Avx512F.IsSupported)
            {
                Run(part, avx512: "0");
            }
        }
    });

RunTarget(Argument("target", "Test"));
