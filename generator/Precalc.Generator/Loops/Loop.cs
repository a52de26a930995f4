namespace Precalc.Generator.Loops;

/// <summary>A loop of a routine, or the routine's own body, which runs once.</summary>
/// <param name="counter">The name of its counter.</param>
/// <param name="turns">How often it turns each time that it is entered.</param>
/// <param name="outer">The loop around it.</param>
internal sealed class Loop(string counter, int turns, Loop? outer)
{
    public string Counter => counter;

    public int Turns => turns;

    public Loop? Outer => outer;

    public LoopRange Range { get; init; }

    public int Depth { get; } = outer is null ? 0 : outer.Depth + 1;

    /// <summary>How often its body runs in all.</summary>
    public long Runs =>
        Range == LoopRange.BelowOuter ? Outer!.Outer!.Runs * ((1L << Outer.Turns) - 1) : Turns * (Outer?.Runs ?? 1);
}

internal enum LoopRange
{
    FromZero,

    /// <summary>The outer loop counts blocks, and this one the items of a block.</summary>
    BlockOfOuter,

    /// <summary>The caller says which of the turns to take.</summary>
    GivenByCaller,

    /// <summary>The counter is 1, 2, 4 and so on.</summary>
    Doubling,

    /// <summary>From 0 up to the counter of the outer loop, which doubles. It has no fixed number of turns.</summary>
    BelowOuter,
}
