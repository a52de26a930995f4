using Precalc.Solver;

namespace Precalc.Benchmarks;

/// <summary>The solver's library calls, on evidence that is already read.</summary>
internal static class SolverJobs
{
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
        Row("`hard-36.json`, conflict, tolerance 0", hard, new(), tolerance: 0);
        Row("`dense-200.json`, conflict", Inputs.Case("dense-200"), new());
        Row("30 random vertices, top 10 by support", Inputs.Random(30), new() { Top = 10 });
        Row(
            "10,000 vertices with doubts up to 5 apart: conflict, most plausible path, vertices",
            Inputs.Random(10_000, 5),
            everything
        );
        Row("The same for 100,000", Inputs.Random(100_000, 5), everything);

        // In turns, so that both see the same clock speed.
        double[] shares =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ =>
                    Timing.Once(() => PeakLoop.Run(1L << 36))
                    / Timing.Once(() => Dempster.Solve(hard, null, new() { Threads = 1 }))
                )
                .Order(),
        ];
        Console.WriteLine($"\n`hard-36.json` on one thread runs at {shares[1]:P0} of the core's multiply-add peak.");
    }

    private static void Row(string name, Evidence evidence, Query query, double tolerance = 1e-9)
    {
        long before = GC.GetTotalAllocatedBytes();
        double seconds = Timing.Median(() =>
        {
            Answer answer = Dempster.Solve(evidence, query, new() { Tolerance = tolerance });
            _ =
                answer.MeetsTolerance && answer.ProvenRanks == query.Top
                    ? 0
                    : throw new InvalidOperationException($"{name}: not solved.");
        });
        Console.WriteLine($"| {name} | {seconds:F2} | {((GC.GetTotalAllocatedBytes() - before) / 3) >> 20:N0} |");
    }
}
