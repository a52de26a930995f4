using Precalc.IO;

namespace Precalc.Benchmarks.Workloads;

/// <summary>Evidence for the solver.</summary>
internal static class Inputs
{
    public static Evidence Case(string name) => EvidenceFile.Read($"tests/Precalc.Tests/Cases/{name}.json");

    /// <summary>The same mass on every vertex and edge, so that very many paths are nearly as good as the best.</summary>
    public static Evidence Flat(int n, double mass, int width = int.MaxValue)
    {
        IEnumerable<Edge> edges = Random(n, width).Edges.ToArray().Select(edge => edge with { Doubt = mass });
        return Evidence.FromEdges([.. Enumerable.Repeat(mass, n)], edges);
    }

    /// <summary>Uniform masses and a window of 3. Every 200th vertex is an outlier, with doubts up to 100 away on both sides.</summary>
    public static Evidence WithOutliers(int n)
    {
        const int Width = 3;
        const int Reach = 100;
        Evidence banded = Random(n, Width);
        var random = new Random(n + 1);
        IEnumerable<Edge> longDoubts =
            from outlier in Enumerable.Range(1, (n / (2 * Reach)) - 1).Select(index => index * 2 * Reach)
            from other in Enumerable.Range(outlier - Reach, (2 * Reach) + 1)
            where Math.Abs(other - outlier) > Width
            select new Edge(Math.Min(other, outlier), Math.Max(other, outlier), random.NextDouble());
        return Evidence.FromEdges(banded.Credibilities, [.. banded.Edges, .. longDoubts]);
    }

    /// <summary>Uniform masses, with doubts between vertices up to a width apart.</summary>
    public static Evidence Random(int n, int width = int.MaxValue)
    {
        var random = new Random(n);
        double[] credibilities = [.. Enumerable.Range(0, n).Select(_ => random.NextDouble())];
        IEnumerable<Edge> edges =
            from a in Enumerable.Range(1, n)
            from b in Enumerable.Range(a + 1, Math.Min(width, n - a))
            select new Edge(a, b, random.NextDouble());
        return Evidence.FromEdges(credibilities, edges);
    }
}
