namespace Precalc.Generator.Planning;

/// <summary>What the lanes of a routine's vectors stand for.</summary>
/// <param name="Name">What emitted code calls the routines of this form.</param>
/// <param name="Bits">The width of the vector, or null for the machine's own.</param>
/// <param name="IsAcrossScenarios">
/// Whether each lane has a scenario. If not, the lanes are the subsets of the first few vertices of one scenario,
/// or in a window they are consecutive reports.
/// </param>
internal sealed record VectorForm(string Name, int? Bits, bool IsAcrossScenarios)
{
    public const int BitsPerDouble = 64;

    private const int MostBits = 512;

    /// <summary>From the widest down. A machine runs the first that it accelerates, or else the last.</summary>
    public static IReadOnlyList<VectorForm> OfOneScenario { get; } =
    [new("Subsets512", 512, false), new("Subsets256", 256, false), new("Subsets128", 128, false)];

    public static IReadOnlyList<VectorForm> OfBatch { get; } =
    [new("Scenarios512", 512, true), new("ScenariosNative", Bits: null, true)];

    public static IReadOnlyList<VectorForm> OfWindow { get; } =
    [new("Reports512", 512, false), new("ReportsNative", Bits: null, false)];

    public static VectorForm OneReport { get; } = new("OneReport", BitsPerDouble, false);

    public static IEnumerable<VectorForm> All => OfOneScenario.Concat(OfBatch);

    /// <summary>The lanes of a vector that belong to one scenario. A table has room for so many if the machine decides.</summary>
    public int Lanes => IsAcrossScenarios ? 1 : (Bits ?? MostBits) / BitsPerDouble;

    /// <summary>The lanes of a whole vector, in C#. Null for a scalar.</summary>
    public string? StepOverLanes =>
        Bits switch
        {
            null => "(nuint)Vector<double>.Count",
            BitsPerDouble => null,
            _ => $"{Bits / BitsPerDouble}",
        };

    /// <summary>The number of vertices whose subsets fill those lanes.</summary>
    public int LaneBits => int.Log2(Lanes);
}
