using Precalc.Benchmarks.Measuring;
using Precalc.Benchmarks.Rivals;
using Precalc.Benchmarks.Workloads;
using Precalc.Solver;

namespace Precalc.Benchmarks.Jobs;

/// <summary>The solver's library calls, on evidence that is already read.</summary>
internal static class SolverJobs
{
    private const long MultiplyAddsOfHard36 = 1L << 36;

    public static void Report()
    {
        Console.WriteLine("| Job | Seconds | Allocated MB |\n|---|---|---|");
        Evidence hard = Inputs.Case("hard-36");
        var everything = new Query
        {
            Top = 1,
            By = RankBy.Plausibility,
            Vertices = true,
        };
        Row("`hard-36.json`, conflict, tolerance 0", hard, new Query(), tolerance: 0);
        Row("`dense-200.json`, conflict", Inputs.Case("dense-200"), new Query());
        Row("30 random vertices, top 10 by support", Inputs.Random(30), new Query { Top = 10 });
        Row(
            "10,000 vertices with doubts up to 5 apart: conflict, most plausible path, vertices",
            Inputs.Random(10_000, width: 5),
            everything
        );
        Row("The same for 100,000", Inputs.Random(100_000, width: 5), everything);
        foreach (int width in (int[])[3, 5, 8])
        {
            Evidence banded = Inputs.Random(100_000, width);
            Row($"100,000 vertices with doubts up to {width} apart, conflict", banded, new Query());
            Row("The same with all vertices", banded, new Query { Vertices = true });
        }

        double shareOfPeak = Timing.MedianOf(() => ShareOfPeak(hard));
        Console.WriteLine($"\n`hard-36.json` on one thread runs at {shareOfPeak:P0} of the core's multiply-add peak.");
    }

    /// <summary>The two are timed in turns, so that both see the same clock speed.</summary>
    private static double ShareOfPeak(Evidence hard)
    {
        double atPeak = Timing.Once(() => PeakLoop.Run(MultiplyAddsOfHard36));
        double solving = Timing.Once(() => Dempster.Solve(hard, options: new() { Threads = 1 }));
        return atPeak / solving;
    }

    private static void Row(string name, Evidence evidence, Query query, double tolerance = 1e-9)
    {
        long before = GC.GetTotalAllocatedBytes();
        double seconds = Timing.Median(Solve);
        long bytesEach = (GC.GetTotalAllocatedBytes() - before) / Timing.UsualTurns;
        Console.WriteLine($"| {name} | {seconds:F3} | {bytesEach >> 20:N0} |");

        void Solve()
        {
            Answer answer = Dempster.Solve(evidence, query, new() { Tolerance = tolerance });
            if (!answer.MeetsTolerance || answer.ProvenRanks != query.Top)
            {
                throw new InvalidOperationException($"{name}: not solved.");
            }
        }
    }
}
