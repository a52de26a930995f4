namespace Precalc.Benchmarks;

/// <summary>What a user waits for: whole processes, from their start.</summary>
internal static class CommandJobs
{
    private const string Sightings = "docs/examples/sightings.json";

    private static string Tool => Path.GetFullPath("generator/Precalc.Cli/bin/Release/net10.0/precalc");

    public static void Report() => InTemporaryFolder(folder =>
    {
        Console.WriteLine("| Command | Seconds |\n|---|---|");
        Row("An empty console program", Timing.Median(() => Timing.Spawn(Path.GetFullPath("tests/Precalc.EmptyProgram/bin/Release/net10.0/Precalc.EmptyProgram"), []), 21));
        Row("`precalc --version`", Timing.Median(() => Timing.Spawn(Tool, ["--version"]), 21));
        Row("`precalc eval` of five vertices", Timing.Median(() => Timing.Spawn(Tool, ["eval", Sightings]), 21));
        Row("`precalc generate --n 10`", Timing.Median(() => Timing.Spawn(Tool, ["generate", "--n", "10", "--out", folder])));

        string clone = Path.Combine(folder, "clone");
        string[] firstCommand = ["run", "-c", "Release", "--project", "generator/Precalc.Cli", "--disable-build-servers", "--", "eval", Sightings];
        Timing.Spawn("git", ["clone", "--quiet", ".", clone]);
        Timing.Spawn("dotnet", ["restore", "generator/Precalc.Cli", "--disable-build-servers"], clone);
        Row("The README's first command in a fresh clone, packages restored", Timing.Once(() => Timing.Spawn("dotnet", firstCommand, clone)));
        Row("The same again", Timing.Median(() => Timing.Spawn("dotnet", firstCommand, clone)));
    });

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
