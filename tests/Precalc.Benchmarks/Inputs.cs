using Precalc.IO;

namespace Precalc.Benchmarks;

internal static class Inputs
{
    public static Evidence Case(string name) => EvidenceFile.Read($"tests/Precalc.Tests/Cases/{name}.json");

    /// <summary>Uniform masses, with doubts between vertices up to a distance.</summary>
    public static Evidence Random(int n, int width = int.MaxValue)
    {
        var random = new Random(n);
        return Evidence.FromEdges(
            [.. Enumerable.Range(0, n).Select(_ => random.NextDouble())],
            from a in Enumerable.Range(1, n)
            from b in Enumerable.Range(a + 1, Math.Min(width, n - a))
            select new Edge(a, b, random.NextDouble())
        );
    }
}
