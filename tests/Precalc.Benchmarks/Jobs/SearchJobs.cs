using Precalc.Benchmarks.Measuring;
using Precalc.Benchmarks.Workloads;
using Precalc.Solver;

namespace Precalc.Benchmarks.Jobs;

/// <summary>How far the search by support proves its ranks, within the default time limit.</summary>
internal static class SearchJobs
{
    private const int Ranks = 10;

    public static void Report()
    {
        Console.WriteLine($"| Evidence | Vertices | Ranks proven, of {Ranks} | Seconds |\n|---|---|---|---|");
        Rows("Uniform masses", [200, 1_000], n => Inputs.Random(n));
        Rows("The same, with doubts up to 3 apart", [300, 1_000, 2_000], n => Inputs.Random(n, width: 3));
        Rows("Every mass 0.5", [26, 30, 32, 34], n => Inputs.Flat(n, mass: 0.5));
    }

    private static void Rows(string name, int[] sizes, Func<int, Evidence> evidenceOf)
    {
        foreach (int n in sizes)
        {
            Evidence evidence = evidenceOf(n);
            int proven = 0;
            double seconds = Timing.Once(() =>
                proven = Dempster.Solve(evidence, new Query { Top = Ranks }).ProvenRanks
            );
            Console.WriteLine($"| {name} | {n} | {proven} | {seconds:F1} |");
        }
    }
}
