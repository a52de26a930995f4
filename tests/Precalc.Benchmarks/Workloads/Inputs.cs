using Precalc.IO;

namespace Precalc.Benchmarks.Workloads;

/// <summary>Evidence for the solver.</summary>
internal static class Inputs
{
    public static Evidence Case(string name) => EvidenceFile.Read($"tests/Precalc.Tests/Cases/{name}.json");

    /// <summary>The same mass on every vertex and edge, so that very many paths are nearly as good as the best.</summary>
    public static Evidence Flat(int n, double mass)
    {
        IEnumerable<Edge> edges = Random(n).Edges.ToArray().Select(edge => edge with { Doubt = mass });
        return Evidence.FromEdges([.. Enumerable.Repeat(mass, n)], edges);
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
