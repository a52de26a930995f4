namespace Precalc.Tests;

internal static class Samples
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Sightings => Path.Combine(Root, "docs", "examples", "sightings.json");

    public static IEnumerable<VertexPath> AllPaths(int n) => Enumerable.Range(0, 1 << n).Select(VertexPath.FromIndex);

    public static Evidence Random(int n, string kind, int seed)
    {
        var random = new Random(seed);
        double[] masses = [.. MassId.All(n).Select(mass => kind switch
        {
            "zeros and ones" when random.Next(2) == 0 => random.Next(2),
            "conflict near 0" when mass.IsDoubt => random.NextDouble() * 1e-16,
            "conflict near 1" when mass.IsDoubt || mass.From == 1 || mass.From == n => 1 - (random.Next(1, 3) * Math.ScaleB(1, -53)),
            "all scales" => random.Next(2) == 0 ? Math.Pow(10, -12 * random.NextDouble()) : 1 - Math.Pow(10, -15 * random.NextDouble()),
            _ => random.NextDouble(),
        })];
        return Evidence.Create(masses.AsSpan(0, n), masses.AsSpan(n));
    }

    public static (double[] P, double[] Q) Batch(int n, Evidence[] scenarios)
    {
        double[] rows = [.. MassId.All(n).SelectMany(mass => scenarios.Select(evidence => evidence[mass]))];
        return (rows[..(n * scenarios.Length)], rows[(n * scenarios.Length)..]);
    }

    public static void AssertClose(double expected, double actual) =>
        Assert.True(Math.Abs(actual - expected) <= 1e-12 * Math.Abs(expected), $"Expected {expected}, but got {actual}.");

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "Precalc.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
