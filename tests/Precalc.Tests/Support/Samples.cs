using System.Text.Json;
using System.Text.Json.Nodes;
using Precalc.IO;

namespace Precalc.Tests;

internal static class Samples
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Sightings => Path.Combine(Root, "docs", "examples", "sightings.json");

    public static IEnumerable<VertexPath> AllPaths(int n) => Enumerable.Range(0, 1 << n).Select(VertexPath.FromIndex);

    public static (Evidence Evidence, JsonNode Known) Case(string name)
    {
        string stem = Path.Combine(Root, "tests", "Precalc.Tests", "Cases", name);
        return (EvidenceFile.Read($"{stem}.json"), JsonNode.Parse(File.ReadAllText($"{stem}.expected.json")));
    }

    /// <summary>The engine for large graphs, which small ones would not otherwise reach.</summary>
    public static Answer SolveAsLarge(Evidence evidence, Query query, SolverOptions options = null) =>
        LargeEngine.Run(new DoubtGraph(evidence), query, options ?? new(), default);

    public static bool IsTotalConflict(Evidence evidence) =>
        CertainEvidence.FindClash(new DoubtGraph(evidence)) is not null;

    public static string ToJson(Evidence evidence) =>
        JsonSerializer.Serialize(
            new { P = evidence.Credibilities.ToArray(), Q = evidence.Edges.ToArray() },
            JsonSerializerOptions.Web
        );

    public static Evidence Banded(int n, int width, int seed)
    {
        var random = new Random(seed);
        return Evidence.FromEdges(
            [.. Enumerable.Range(0, n).Select(_ => random.NextDouble())],
            from a in Enumerable.Range(1, n)
            from b in Enumerable.Range(a + 1, Math.Min(width, n - a))
            select new Edge(a, b, random.NextDouble())
        );
    }

    public static Evidence Random(int n, string kind, int seed)
    {
        var random = new Random(seed);
        double[] masses =
        [
            .. MassId
                .All(n)
                .Select(mass =>
                    kind switch
                    {
                        "zeros and ones" when random.Next(2) == 0 => random.Next(2),
                        "conflict near 0" when mass.IsDoubt => random.NextDouble() * 1e-16,
                        "conflict near 1" when mass.IsDoubt || mass.From == 1 || mass.From == n => 1
                            - (random.Next(1, 3) * Math.ScaleB(1, -53)),
                        "all scales" => random.Next(2) == 0
                            ? Math.Pow(10, -12 * random.NextDouble())
                            : 1 - Math.Pow(10, -15 * random.NextDouble()),
                        "low doubts" when mass.IsDoubt => random.NextDouble() / 4,
                        "high doubts" => mass.IsDoubt ? 1 - (random.NextDouble() / 6) : random.NextDouble() / 4,
                        "mixed doubts" when mass.IsDoubt => random.Next(2) == 0
                            ? random.NextDouble() / 10
                            : 1 - (random.NextDouble() / 10),
                        "sparse" when mass.IsDoubt && random.Next(3) == 0 => 0,
                        "few zeros and ones" when random.Next(8) == 0 => mass.IsDoubt ? Math.Min(random.Next(4), 1) : 0,
                        "halves" => random.Next(3) / 2.0,
                        _ => random.NextDouble(),
                    }
                ),
        ];
        return Evidence.Create(masses.AsSpan(0, n), masses.AsSpan(n));
    }

    public static (double[] P, double[] Q) Batch(int n, Evidence[] scenarios)
    {
        double[] rows = [.. MassId.All(n).SelectMany(mass => scenarios.Select(evidence => evidence[mass]))];
        return (rows[..(n * scenarios.Length)], rows[(n * scenarios.Length)..]);
    }

    /// <summary>The expected value is itself a sum in doubles, so it may miss by its own rounding.</summary>
    public static void AssertContains(double expected, Estimate actual) =>
        Assert.InRange(
            expected,
            actual.Low * (1 - (actual.IsExact ? 1e-12 : 1e-14)),
            actual.High * (1 + (actual.IsExact ? 1e-12 : 1e-14))
        );

    public static void AssertClose(double expected, double actual, double tolerance = 1e-12) =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
            $"Expected {expected}, but got {actual}."
        );

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Precalc.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
