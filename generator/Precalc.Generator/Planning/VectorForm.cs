namespace Precalc.Generator.Planning;

/// <summary>What the lanes of a routine's vectors stand for.</summary>
/// <param name="Name">What emitted code calls the routines of this form.</param>
/// <param name="Bits">The width of the vector, or null for the machine's own.</param>
/// <param name="IsAcrossScenarios">
/// Whether each lane has a scenario. If not, the lanes are the subsets of the first few vertices of one scenario.
/// </param>
internal sealed record VectorForm(string Name, int? Bits, bool IsAcrossScenarios)
{
    private const int BitsPerDouble = 64;

    /// <summary>From the widest down. A machine runs the first that it accelerates, or else the last.</summary>
    public static IReadOnlyList<VectorForm> OfOneScenario { get; } =
    [new("Subsets512", 512, false), new("Subsets256", 256, false), new("Subsets128", 128, false)];

    public static IReadOnlyList<VectorForm> OfBatch { get; } =
    [new("Scenarios512", 512, true), new("ScenariosNative", Bits: null, true)];

    public static IEnumerable<VectorForm> All => OfOneScenario.Concat(OfBatch);

    /// <summary>The lanes of a vector that belong to one scenario.</summary>
    public int Lanes => IsAcrossScenarios ? 1 : Bits!.Value / BitsPerDouble;

    /// <summary>The number of vertices whose subsets fill those lanes.</summary>
    public int LaneBits => int.Log2(Lanes);
}
