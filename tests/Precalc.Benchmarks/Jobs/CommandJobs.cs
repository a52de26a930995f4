namespace Precalc.Benchmarks;

/// <summary>What a user waits for: whole processes, from their start.</summary>
internal static class CommandJobs
{
    private const string Sightings = "docs/examples/sightings.json";

    private static string Tool => Path.GetFullPath("generator/Precalc.Cli/bin/Release/net10.0/precalc");

    public static void Report() =>
        InTemporaryFolder(folder =>
        {
            Console.WriteLine("| Command | Seconds |\n|---|---|");
            Row(
                "An empty console program",
                Timing.Median(
                    () =>
                        Timing.Spawn(
                            Path.GetFullPath("tests/Precalc.EmptyProgram/bin/Release/net10.0/Precalc.EmptyProgram"),
                            []
                        ),
                    21
                )
            );
            Row("`precalc --version`", Timing.Median(() => Timing.Spawn(Tool, ["--version"]), 21));
            Row("`precalc eval` of five vertices", Timing.Median(() => Timing.Spawn(Tool, ["eval", Sightings]), 21));
            Row(
                "`precalc generate --n 10`",
                Timing.Median(() => Timing.Spawn(Tool, ["generate", "--n", "10", "--out", folder]))
            );

            foreach (int millions in new[] { 1, 10 })
            {
                (string batch, long peak) = (WriteBatch(folder, millions), 0);
                double seconds = Timing.Once(() => peak = Timing.Spawn(Tool, ["batch", batch], watchMemory: true));
                Row($"`precalc batch` of {millions} million rows of 6 vertices, in {peak} MB", seconds);
            }

            string clone = Path.Combine(folder, "clone");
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
            Timing.Spawn("git", ["clone", "--quiet", ".", clone]);
            Timing.Spawn("dotnet", ["restore", "generator/Precalc.Cli", "--disable-build-servers"], clone);
            Row(
                "The README's first command in a fresh clone, packages restored",
                Timing.Once(() => Timing.Spawn("dotnet", firstCommand, clone))
            );
            Row("The same again", Timing.Median(() => Timing.Spawn("dotnet", firstCommand, clone)));
        });

    /// <summary>Masses of 6 decimals. A block of random rows repeats.</summary>
    private static string WriteBatch(string folder, int millions)
    {
        var random = new Random(1);
        string path = Path.Combine(folder, "batch.csv");
        string block = string.Concat(
            Enumerable
                .Range(0, 10_000)
                .Select(_ => string.Join(',', MassId.All(6).Select(_ => $"{random.NextDouble():F6}")) + "\n")
        );
        File.WriteAllLines(
            path,
            Enumerable.Repeat(block[..^1], 100 * millions).Prepend(string.Join(',', MassId.All(6)))
        );
        return path;
    }

    private static void Row(string name, double seconds) => Console.WriteLine($"| {name} | {seconds:G3} |");

    private static void InTemporaryFolder(Action<string> job)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("precalc-benchmark");
        try
        {
            job(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
