namespace Precalc.Generator.Loops;

/// <summary>A loop of a routine, or the routine's own body, whose caller may give it a counter.</summary>
/// <param name="turns">What it counts.</param>
/// <param name="outer">The loop around it.</param>
internal sealed class Loop(Turns turns, Loop? outer)
{
    public string Counter => turns.Counter;

    public string[] Heading => turns.Heading;

    public int Turns => turns.Count;

    public LoopRange Range => turns.Range;

    public string? End => turns.End;

    public string? Step => turns.Step;

    public bool IsReversed => turns.IsReversed;

    public Loop? Outer => outer;

    public int Depth { get; } = outer is null ? 0 : outer.Depth + 1;

    /// <summary>How often its body runs in all.</summary>
    public long Runs =>
        Range switch
        {
            LoopRange.FromOne => Entries * (Turns - 1),
            LoopRange.SetsOfSeveral => Entries * (Turns - 1 - int.Log2(Turns)),
            LoopRange.BelowOuter when outer!.Range == LoopRange.FromZero => outer.Runs * (outer.Turns - 1) / 2,
            LoopRange.BelowOuter => outer!.Entries * ((1L << outer.Turns) - 1),
            LoopRange.FromOneBelowOuter => (outer!.Entries * ((1L << outer.Turns) - 1)) - outer.Runs,
            LoopRange.TailsOfOuter => (outer!.Entries * int.Log2(outer.Turns) * (outer.Turns / 2)) - outer.Runs,
            _ => Entries * Turns,
        };

    private long Entries => outer?.Runs ?? 1;
}

/// <summary>The values that the counter of a loop takes.</summary>
/// <param name="Counter">Its name.</param>
/// <param name="Count">The size of its range, as <paramref name="Range"/> reads it.</param>
/// <param name="Heading">The equations that the loop computes, as comments above it.</param>
/// <param name="Range">The kind of range.</param>
internal readonly record struct Turns(string Counter, int Count, string[] Heading, LoopRange Range = LoopRange.FromZero)
{
    /// <summary>A local that may end the range sooner.</summary>
    public string? End { get; init; }

    /// <summary>What each turn adds to a counter that the caller gives, if not 1.</summary>
    public string? Step { get; init; }

    public bool IsReversed { get; init; }

    /// <summary>The vertices that the bits of a counter stand for, from the lowest, for a heading.</summary>
    public static string Describe(IEnumerable<int> vertices) => $"{{{string.Join(", ", vertices)}}}";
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

    /// <summary>From 0 up to the counter of the outer loop.</summary>
    BelowOuter,

    /// <summary>From 1 up to the counter of the outer loop, which doubles.</summary>
    FromOneBelowOuter,

    /// <summary>The numbers that have two bits or more.</summary>
    SetsOfSeveral,

    /// <summary>The outer counter, losing its lowest bit with each turn, as long as it has two.</summary>
    TailsOfOuter,
}
