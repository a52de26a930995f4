using Precalc.Benchmarks.Measuring;
using Precalc.Benchmarks.Workloads;
using Precalc.Solver;

namespace Precalc.Benchmarks.Jobs;

/// <summary>How far the best paths by support are proven, within the default time limit.</summary>
internal static class SearchJobs
{
    private const int Ranks = 10;

    public static void Report()
    {
        Console.WriteLine("| Evidence | Vertices | Ranks proven | Seconds | Allocated MB |\n|---|---|---|---|---|");
        WindowRows(width: 3, [10_000, 100_000], Ranks);
        WindowRows(width: 5, [10_000], Ranks);
        WindowRows(width: 8, [10_000], ranks: 1);
        WindowRows(width: 10, [10_000], ranks: 1);
        Rows("Uniform masses, window of 3, with outliers", [10_000], Ranks, Inputs.WithOutliers);
        Rows("Uniform masses, dense", [200, 1_000], Ranks, n => Inputs.Random(n));
        Rows("Every mass 0.5, dense", [26, 30, 32, 34], Ranks, n => Inputs.Flat(n, mass: 0.5));
    }

    private static void WindowRows(int width, int[] sizes, int ranks)
    {
        Rows($"Uniform masses, window of {width}", sizes, ranks, n => Inputs.Random(n, width));
        Rows($"Every mass 0.5, window of {width}", sizes, ranks, n => Inputs.Flat(n, mass: 0.5, width));
    }

    private static void Rows(string name, int[] sizes, int ranks, Func<int, Evidence> evidenceOf)
    {
        foreach (int n in sizes)
        {
            Evidence evidence = evidenceOf(n);
            int proven = 0;
            long before = GC.GetTotalAllocatedBytes();
            double seconds = Timing.Once(() =>
                proven = Dempster.Solve(evidence, new Query { Top = ranks }).ProvenRanks
            );
            long bytes = GC.GetTotalAllocatedBytes() - before;
            Console.WriteLine($"| {name} | {n} | {proven} of {ranks} | {seconds:F1} | {bytes >> 20:N0} |");
        }
    }
}
