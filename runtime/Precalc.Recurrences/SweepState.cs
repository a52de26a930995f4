namespace Precalc.Recurrences;

/// <summary>
/// The vertices that open edges have reached since the last fired one, as sets of <see cref="BitOf"/>.
/// </summary>
/// <param name="Clean">The vertices to which every open route fits the pattern so far.</param>
/// <param name="Dirty">The vertices to which some open route has broken the pattern.</param>
/// <param name="ReachesAll">
/// Stands for a clean vertex with no doubts ahead, which makes the other clean ones irrelevant.
/// </param>
/// <param name="Counts">
/// False while the segment has passed no vertex of the pattern, if the caller sums such segments itself.
/// </param>
public readonly record struct SweepState(ulong Clean, ulong Dirty, bool ReachesAll, bool Counts)
{
    /// <summary>
    /// A longer graph uses the bits again, so it must first drop the states that still hold the old vertex.
    /// </summary>
    public const int Window = 64;

    public static int SlotOf(int vertex) => vertex % Window;

    public static ulong BitOf(int vertex) => 1UL << SlotOf(vertex);

    public SweepState WithClean(int vertex) => this with { Clean = Clean | BitOf(vertex) };

    public SweepState WithDirty(int vertex) => this with { Dirty = Dirty | BitOf(vertex) };
}
