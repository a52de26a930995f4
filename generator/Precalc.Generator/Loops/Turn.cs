namespace Precalc.Generator.Loops;

/// <summary>The current turn of a loop, as an index.</summary>
/// <param name="Loop">Null if it has only one turn, and so is no loop.</param>
/// <param name="Part">What is taken of its counter.</param>
internal readonly record struct Turn(Loop? Loop, SetPart Part = SetPart.Whole)
{
    public Turn As(SetPart part) => this with { Part = part };

    /// <summary>This turn's block of a table that has so many entries for each.</summary>
    public Table BlockOf(Table table, int entries) =>
        Loop is null ? table : table with { Start = new Cursor(table.Start, Loop, Part, entries * table.Width) };
}

/// <summary>An index that follows from a counter, whose bits are a set of vertices. Emitted names end in these words.</summary>
internal enum SetPart
{
    Whole,

    /// <summary>The number of its lowest bit.</summary>
    First,

    /// <summary>The number of its next bit, or the number of all bits if it has no second.</summary>
    Second,

    /// <summary>The number of its highest bit.</summary>
    Last,

    /// <summary>The set without its lowest bit.</summary>
    Rest,
    AllButSecond,

    /// <summary>1 if its first bit is also its last, and 0 if not.</summary>
    IsLast,

    /// <summary>The counter is a bit's number, and this the set of that bit alone.</summary>
    Single,

    /// <summary>The outer loop's set, up to and with the lowest bit of this one.</summary>
    Prefix,
}
