using System.Text.Json;
using Precalc.Recurrences.Graphs;

namespace Precalc.Tests.Support;

/// <summary>Seeded evidence, and its other forms.</summary>
internal static class Samples
{
    public static IEnumerable<VertexPath> AllPaths(int n) => Enumerable.Range(0, 1 << n).Select(VertexPath.FromIndex);

    public static IEnumerable<PathPattern> AllPatterns(int n) =>
        from through in AllPaths(n)
        from avoiding in AllPaths(n)
        where (through.Index & avoiding.Index) == 0 && through.Index + avoiding.Index > 0
        select PathPattern.Of(through.Vertices, avoiding.Vertices);

    public static Evidence Random(int n, MassKind kind, int seed)
    {
        var random = new Random(seed);
        return FromEachMass(n, mass => Draw(kind, mass, n, random));
    }

    /// <summary>Uniform masses, with doubts only between vertices up to a width apart.</summary>
    public static Evidence Banded(int n, int width, int seed)
    {
        var random = new Random(seed);
        double[] credibilities = [.. Enumerable.Range(0, n).Select(_ => random.NextDouble())];
        IEnumerable<Edge> edges =
            from a in Enumerable.Range(1, n)
            from b in Enumerable.Range(a + 1, Math.Min(width, n - a))
            select new Edge(a, b, random.NextDouble());
        return Evidence.FromEdges(credibilities, edges);
    }

    public static Evidence FromEachMass(int n, Func<MassId, double> valueOf)
    {
        double[] masses = [.. MassId.All(n).Select(valueOf)];
        return Evidence.Create(masses.AsSpan(0, n), masses.AsSpan(n));
    }

    /// <summary>The same evidence with one mass changed.</summary>
    public static Evidence With(Evidence evidence, MassId changed, double value) =>
        FromEachMass(evidence.VertexCount, mass => mass == changed ? value : evidence[mass]);

    public static bool IsTotalConflict(Evidence evidence) => CertainEvidence.Clashes(DoubtGraph.Of(evidence));

    public static string ToJson(Evidence evidence) =>
        JsonSerializer.Serialize(
            new { P = evidence.Credibilities.ToArray(), Q = evidence.Edges.ToArray() },
            JsonSerializerOptions.Web
        );

    /// <summary>The inputs of an evaluator's batch: a row for each mass.</summary>
    public static (double[] P, double[] Q) Batch(int n, Evidence[] scenarios)
    {
        double[] rows = [.. MassId.All(n).SelectMany(mass => scenarios.Select(evidence => evidence[mass]))];
        return (rows[..(n * scenarios.Length)], rows[(n * scenarios.Length)..]);
    }

    private static double Draw(MassKind kind, MassId mass, int n, Random random) =>
        kind switch
        {
            MassKind.ZerosAndOnes when random.Next(2) == 0 => random.Next(2),
            MassKind.FewZerosAndOnes when random.Next(8) == 0 => mass.IsDoubt ? Math.Min(random.Next(4), 1) : 0,
            MassKind.Halves => random.Next(3) / 2.0,
            MassKind.Sparse when mass.IsDoubt && random.Next(3) == 0 => 0,
            MassKind.LowDoubts when mass.IsDoubt => random.NextDouble() / 4,
            MassKind.HighDoubts => mass.IsDoubt ? 1 - (random.NextDouble() / 6) : random.NextDouble() / 4,
            MassKind.MixedDoubts when mass.IsDoubt => random.Next(2) == 0
                ? random.NextDouble() / 10
                : 1 - (random.NextDouble() / 10),
            MassKind.ConflictNearZero when mass.IsDoubt => random.NextDouble() * 1e-16,
            MassKind.ConflictNearOne when mass.IsDoubt || mass.From == 1 || mass.From == n => 1
                - (random.Next(1, 3) * Math.ScaleB(1, -53)),
            MassKind.AllScales => random.Next(2) == 0
                ? Math.Pow(10, -12 * random.NextDouble())
                : 1 - Math.Pow(10, -15 * random.NextDouble()),
            _ => random.NextDouble(),
        };
}
