using Precalc.Benchmarks.Measuring;

namespace Precalc.Benchmarks.Jobs;

/// <summary>What a user waits for: whole processes, from their start.</summary>
internal static class CommandJobs
{
    public const string Packages = "artifacts/packages";

    private const string Sightings = "docs/examples/sightings.json";
    private const int TurnsForStartUp = 21;
    private const int BatchVertices = 6;
    private const int RowsPerBlock = 10_000;

    public static string PortableTool => Path.GetFullPath("generator/Precalc.Cli/bin/Release/net10.0/precalc");

    private static string EmptyProgram =>
        Path.GetFullPath("tests/Precalc.EmptyProgram/bin/Release/net10.0/Precalc.EmptyProgram");

    public static void Report()
    {
        Console.WriteLine("| Command | Seconds |\n|---|---|");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("precalc-benchmark");
        try
        {
            Processes.Run(
                "dotnet",
                ["tool", "install", "precalc", "--tool-path", folder.FullName, "--source", Packages]
            );
            string tool = Path.Combine(folder.FullName, "precalc");
            ReportStartUp(tool);
            foreach (
                string request in new[]
                {
                    "--n 10",
                    "--n 16",
                    "--n 24",
                    "--n 24 --path 1,24 --gradient",
                    "--n 36 --conflict-only",
                    "--n 24 --conflict-only --vertices",
                    "--window 8",
                    "--window 16",
                }
            )
            {
                string[] args = ["generate", .. request.Split(' '), "--out", folder.FullName];
                Row($"`precalc generate {request}`", Timing.Median(() => Processes.Run(tool, args)));
            }

            ReportBatch(tool, folder.FullName, millions: 1);
            ReportBatch(tool, folder.FullName, millions: 10);
            ReportFreshClone(Path.Combine(folder.FullName, "clone"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The commands take turns, since their ratios matter.</summary>
    private static void ReportStartUp(string tool)
    {
        (string Name, string Program, string[] Args)[] commands =
        [
            ("An empty console program", EmptyProgram, []),
            ("`precalc --version`", tool, ["--version"]),
            ("`precalc eval` of five vertices", tool, ["eval", Sightings]),
            ("The same with the portable tool", PortableTool, ["eval", Sightings]),
        ];
        ILookup<string, double> seconds = Enumerable
            .Repeat(commands, TurnsForStartUp)
            .SelectMany(turn => turn)
            .ToLookup(
                command => command.Name,
                command => Timing.Once(() => Processes.Run(command.Program, command.Args))
            );
        foreach (IGrouping<string, double> command in seconds)
        {
            Row(command.Key, command.Order().ElementAt(TurnsForStartUp / 2));
        }
    }

    private static void ReportBatch(string tool, string folder, int millions)
    {
        string path = Path.Combine(folder, "batch.csv");
        WriteBatch(path, rows: millions * 1_000_000);
        long peak = 0;
        double seconds = Timing.Once(() => peak = Processes.RunForPeakMemory(tool, ["batch", path]));
        Row($"`precalc batch` of {millions} million rows of {BatchVertices} vertices, in {peak} MB", seconds);
    }

    private static void ReportFreshClone(string clone)
    {
        string[] firstCommand = ["run", "-c", "Release", "--project", "generator/Precalc.Cli", "--", "eval", Sightings];
        Processes.Run("git", ["clone", "--quiet", ".", clone]);
        Processes.Run("dotnet", ["restore", "generator/Precalc.Cli"], clone);
        Processes.Run("dotnet", ["build-server", "shutdown"]);
        Row(
            "The README's first command in a fresh clone, packages restored",
            Timing.Once(() => Processes.Run("dotnet", firstCommand, clone))
        );
        Row("The same again", Timing.Median(() => Processes.Run("dotnet", firstCommand, clone)));
    }

    /// <summary>Masses of 6 decimals. One block of random rows repeats.</summary>
    private static void WriteBatch(string path, int rows)
    {
        var random = new Random(1);
        string header = string.Join(',', MassId.All(BatchVertices));
        string block = string.Join('\n', Enumerable.Range(0, RowsPerBlock).Select(_ => RandomRow()));
        File.WriteAllLines(path, Enumerable.Repeat(block, rows / RowsPerBlock).Prepend(header));

        string RandomRow() => string.Join(',', MassId.All(BatchVertices).Select(_ => $"{random.NextDouble():F6}"));
    }

    private static void Row(string name, double seconds) => Console.WriteLine($"| {name} | {seconds:G3} |");
}
