using Precalc.Benchmarks.Measuring;

namespace Precalc.Benchmarks.Jobs;

/// <summary>What a user waits for: whole processes, from their start.</summary>
internal static class CommandJobs
{
    private const string Sightings = "docs/examples/sightings.json";
    private const int TurnsForStartUp = 21;
    private const int BatchVertices = 6;
    private const int RowsPerBlock = 10_000;

    private static string Tool => Path.GetFullPath("generator/Precalc.Cli/bin/Release/net10.0/precalc");

    private static string EmptyProgram =>
        Path.GetFullPath("tests/Precalc.EmptyProgram/bin/Release/net10.0/Precalc.EmptyProgram");

    public static void Report()
    {
        Console.WriteLine("| Command | Seconds |\n|---|---|");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("precalc-benchmark");
        try
        {
            ReportStartUp();
            foreach (string request in new[] { "--n 10", "--n 16", "--n 24", "--n 36 --conflict-only" })
            {
                string[] args = ["generate", .. request.Split(' '), "--out", folder.FullName];
                Row($"`precalc generate {request}`", Timing.Median(() => Processes.Run(Tool, args)));
            }

            ReportBatch(folder.FullName, millions: 1);
            ReportBatch(folder.FullName, millions: 10);
            ReportFreshClone(Path.Combine(folder.FullName, "clone"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void ReportStartUp()
    {
        Row("An empty console program", StartUp(EmptyProgram));
        Row("`precalc --version`", StartUp(Tool, "--version"));
        Row("`precalc eval` of five vertices", StartUp(Tool, "eval", Sightings));

        static double StartUp(string program, params string[] args) =>
            Timing.Median(() => Processes.Run(program, args), TurnsForStartUp);
    }

    private static void ReportBatch(string folder, int millions)
    {
        string path = Path.Combine(folder, "batch.csv");
        WriteBatch(path, rows: millions * 1_000_000);
        long peak = 0;
        double seconds = Timing.Once(() => peak = Processes.RunForPeakMemory(Tool, ["batch", path]));
        Row($"`precalc batch` of {millions} million rows of {BatchVertices} vertices, in {peak} MB", seconds);
    }

    private static void ReportFreshClone(string clone)
    {
        string[] firstCommand =
        [
            "run",
            "-c",
            "Release",
            "--project",
            "generator/Precalc.Cli",
            "--disable-build-servers",
            "--",
            "eval",
            Sightings,
        ];
        Processes.Run("git", ["clone", "--quiet", ".", clone]);
        Processes.Run("dotnet", ["restore", "generator/Precalc.Cli", "--disable-build-servers"], clone);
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
