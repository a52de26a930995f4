using System.Globalization;
using Precalc.Benchmarks.Measuring;

namespace Precalc.Benchmarks.Jobs;

/// <summary>What an evaluator costs a user's project, built from the packages. The two sides of a row take turns.</summary>
internal static class BuildJobs
{
    private const int Turns = 7;

    /// <summary>Prints the nanoseconds of one call.</summary>
    private const string TimingProgram = """
        using System.Diagnostics;
        var random = new Random(1);
        double[] p = [.. Enumerable.Range(0, Graph.VertexCount).Select(_ => random.NextDouble())];
        double[] q = [.. Enumerable.Range(0, p.Length * (p.Length - 1) / 2).Select(_ => random.NextDouble())];
        double[] support = new double[Graph.RowCount], plausibility = new double[Graph.RowCount];
        Time(0.5);
        Console.Write(Time(0.2).ToString(System.Globalization.CultureInfo.InvariantCulture));

        double Time(double seconds)
        {
            long calls = 0;
            var watch = Stopwatch.StartNew();
            for (; watch.Elapsed.TotalSeconds < seconds; calls += 100)
            {
                for (int i = 0; i < 100; i++) Graph.Evaluate(p, q, support, plausibility);
            }

            return watch.Elapsed.TotalNanoseconds / calls;
        }
        """;

    public static void Report()
    {
        Console.WriteLine("| Job | Time | Against | Time | Ratio |\n|---|---|---|---|---|");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("precalc-benchmark");
        try
        {
            string with = Project(folder, vertexCount: 12, "Console.Write(Graph.RowCount);");
            string without = Project(folder, vertexCount: null, "Console.Write(4096);");
            Compare(
                "A build after an edit, in seconds",
                "Without an evaluator",
                () => Rebuild(with),
                () => Rebuild(without)
            );
            Compare("A build with no change", "The same", () => Build(with), () => Build(without));
            foreach (int n in new[] { 3, 6, 12 })
            {
                string timed = Project(folder, n, TimingProgram);
                Build(timed, "Release");
                Compare(
                    $"`Evaluate`, n = {n}, from Debug, in ns",
                    "From Release",
                    () => Call(timed, "Debug"),
                    () => Call(timed, "Release")
                );
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Compare(string job, string against, Func<double> measureOurs, Func<double> measureOther)
    {
        (double Ours, double Other)[] turns =
        [
            .. Enumerable.Range(0, Turns).Select(_ => (measureOurs(), measureOther())),
        ];
        double ours = turns.Select(turn => turn.Ours).Order().ElementAt(Turns / 2);
        double other = turns.Select(turn => turn.Other).Order().ElementAt(Turns / 2);
        Console.WriteLine($"| {job} | {ours:N2} | {against} | {other:N2} | {ours / other:N2}× |");
    }

    /// <summary>Makes a project, and builds it once.</summary>
    private static string Project(DirectoryInfo parent, int? vertexCount, string program)
    {
        string folder = parent.CreateSubdirectory(Path.GetRandomFileName()).FullName;
        string version = typeof(Evaluator).Assembly.GetName().Version.ToString(3);
        string items = $"""
            <PackageReference Include="Precalc.Build" Version="{version}" /><Using Include="Timed" />
            <PrecalcEvaluator Include="Graph" Vertices="{vertexCount}" />
            """;
        File.WriteAllText(Path.Combine(folder, "Program.cs"), program);
        File.WriteAllText(
            Path.Combine(folder, "Timed.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings>
                <RestoreAdditionalProjectSources>{Path.GetFullPath(
                CommandJobs.Packages
            )}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>../packages</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>{(vertexCount is null ? "" : items)}</ItemGroup>
            </Project>
            """
        );
        Build(folder);
        return folder;
    }

    private static double Build(string folder, string configuration = "Debug") =>
        Timing.Once(() => Processes.Run("dotnet", ["build", "-c", configuration], folder));

    private static double Rebuild(string folder)
    {
        File.AppendAllText(Path.Combine(folder, "Program.cs"), "\nConsole.Write(1);");
        return Build(folder);
    }

    private static double Call(string folder, string configuration) =>
        double.Parse(
            Processes.OutputOf(Path.Combine(folder, "bin", configuration, "net10.0", "Timed")),
            CultureInfo.InvariantCulture
        );
}
