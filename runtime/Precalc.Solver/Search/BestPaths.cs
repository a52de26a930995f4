namespace Precalc.Solver.Search;

/// <summary>The best paths of a graph of any size, and how many of their ranks are proven.</summary>
/// <param name="Paths">As many as were asked for, and then any that tie with the last.</param>
/// <param name="ProvenRanks">At most as many as were asked for.</param>
internal sealed record BestPaths(List<ValuedPath> Paths, int ProvenRanks)
{
    /// <summary>Whether still more paths may tie with the last.</summary>
    public bool HasMoreTies { get; init; }
}
