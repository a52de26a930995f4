namespace Precalc.Generator.Loops;

/// <summary>A loop of a routine, or the routine's own body, which runs once.</summary>
/// <param name="counter">The name of its counter.</param>
/// <param name="turns">The size of its range, as <paramref name="range"/> reads it.</param>
/// <param name="range">The values that the counter takes.</param>
/// <param name="outer">The loop around it.</param>
internal sealed class Loop(string counter, int turns, LoopRange range, Loop? outer)
{
    public string Counter => counter;

    public int Turns => turns;

    public LoopRange Range => range;

    public Loop? Outer => outer;

    public int Depth { get; } = outer is null ? 0 : outer.Depth + 1;

    /// <summary>How often its body runs in all.</summary>
    public long Runs =>
        range switch
        {
            LoopRange.FromOne => Entries * (turns - 1),
            LoopRange.SetsOfSeveral => Entries * (turns - 1 - int.Log2(turns)),
            LoopRange.BelowOuter => outer!.Entries * ((1L << outer.Turns) - 1),
            LoopRange.TailsOfOuter => (outer!.Entries * int.Log2(outer.Turns) * (outer.Turns / 2)) - outer.Runs,
            _ => Entries * turns,
        };

    private long Entries => outer?.Runs ?? 1;
}

internal enum LoopRange
{
    FromZero,
    FromOne,

    /// <summary>The outer loop counts blocks, and this one the items of a block.</summary>
    BlockOfOuter,

    /// <summary>The caller says which of the turns to take.</summary>
    GivenByCaller,

    /// <summary>1, 2, 4 and so on.</summary>
    Doubling,

    /// <summary>From 0 up to the counter of the outer loop, which doubles.</summary>
    BelowOuter,

    /// <summary>The numbers that have two bits or more.</summary>
    SetsOfSeveral,

    /// <summary>The outer counter, losing its lowest bit with each turn, as long as it has two.</summary>
    TailsOfOuter,
}
