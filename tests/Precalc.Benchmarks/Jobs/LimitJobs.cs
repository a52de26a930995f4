using System.Globalization;
using Precalc.Benchmarks.Measuring;
using Precalc.Benchmarks.Workloads;

namespace Precalc.Benchmarks.Jobs;

/// <summary>The time and the peak memory of whole processes on the largest inputs.</summary>
internal static class LimitJobs
{
    public static void Report()
    {
        Console.WriteLine("| Job | Seconds | MB |\n|---|---|---|");
        string path = Path.GetTempFileName();
        try
        {
            WriteEvidence(path, Inputs.Random(60));
            CompareWithNoTime("60 dense vertices, `--top 50000`", ["eval", path, "--top", "50000"]);
            WriteEvidence(path, Inputs.Random(1_500));
            CompareWithNoTime("1,500 dense vertices", ["eval", path]);
            WriteEvidence(path, Inputs.Random(100_000, width: 5));
            Row("100,000 vertices with doubts up to 5 apart, `--vertices`", ["eval", path, "--vertices"]);

            WriteTrack(path, fixes: 1_000_000, ships: 1);
            Row("`track` of a million fixes, 2% of them false", ["track", path, "--max-speed", "20kn"]);
            foreach (int ships in new[] { 2, 4 })
            {
                WriteTrack(path, fixes: 20_000, ships);
                Row(
                    $"`track --objects {ships}` of 20,000 such fixes",
                    ["track", path, "--max-speed", "20kn", "--objects", $"{ships}"]
                );
            }

            foreach (int n in new[] { 18, 60, 200 })
            {
                WriteEvidence(path, Inputs.Random(n));
                Row($"`eval --objects 3` of {n} dense vertices", ["eval", path, "--objects", "3"]);
            }
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>With a limit of 0, what is left is mostly reading and writing.</summary>
    private static void CompareWithNoTime(string name, string[] args)
    {
        Row($"{name}, `--time-limit 0`", [.. args, "--time-limit", "0"]);
        Row("The same with `--time-limit 1`", [.. args, "--time-limit", "1"]);
    }

    private static void Row(string name, string[] args)
    {
        long peak = 0;
        double seconds = Timing.Once(() => peak = Processes.RunForPeakMemory(CommandJobs.PortableTool, args));
        Console.WriteLine($"| {name} | {seconds:F1} | {peak} |");
    }

    private static void WriteEvidence(string path, Evidence evidence)
    {
        IEnumerable<string> credibilities = evidence.Credibilities.ToArray().Select(p => $"{p:F3}");
        IEnumerable<string> doubts = evidence
            .Edges.ToArray()
            .Select(edge => $$"""{"from":{{edge.From}},"to":{{edge.To}},"doubt":{{edge.Doubt:F3}}}""");
        File.WriteAllText(path, $$"""{"p":[{{string.Join(',', credibilities)}}],"q":[{{string.Join(',', doubts)}}]}""");
    }

    /// <summary>Ships under one id that circle at 16 knots, and report in turns. Each does so once a minute.</summary>
    private static void WriteTrack(string path, int fixes, int ships)
    {
        const double Radius = 20_000;
        const double Speed = 8;
        const double FalseShare = 0.02;
        var random = new Random(1);
        File.WriteAllLines(path, Enumerable.Range(0, fixes).Select(Line).Prepend("time,x,y"));

        string Line(int fix)
        {
            int ship = fix % ships;
            double seconds = 60.0 * fix / ships;
            (double sin, double cos) = Math.SinCos((seconds * Speed / Radius) + ship);
            double jump = random.NextDouble() < FalseShare ? 2_000 + (5_000 * random.NextDouble()) : 0;
            string time = DateTime.UnixEpoch.AddSeconds(seconds + 1).ToString("s", CultureInfo.InvariantCulture);
            return $"{time},{(Radius * (cos + ship)) + jump:F0},{Radius * sin:F0}";
        }
    }
}
