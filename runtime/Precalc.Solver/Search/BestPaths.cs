namespace Precalc.Solver.Search;

/// <summary>The best paths of a graph of any size, and how many of their ranks are proven.</summary>
/// <param name="Paths">From the best. Any that tie with the last one asked for may follow it.</param>
/// <param name="ProvenRanks">At most as many as were asked for.</param>
internal sealed record BestPaths(List<ValuedPath> Paths, int ProvenRanks)
{
    /// <summary>Whether still more paths may tie with the last.</summary>
    public bool HasMoreTies { get; init; }

    /// <summary>How many at the end were listed after the time had run out. They have only an upper bound, and no rank.</summary>
    public int Unexamined { get; init; }
}
