namespace Precalc.Generator.Loops;

/// <summary>An array in a work area, or a view of part of one.</summary>
/// <param name="Start">Where it is counted from.</param>
/// <param name="Offset">Its distance from there, in numbers.</param>
/// <param name="Width">The numbers in an entry: the lanes of a vector, or 1.</param>
internal sealed record Table(Address Start, int Offset, int Width)
{
    /// <summary>A further offset, which has a name in the source.</summary>
    public (string Name, int Offset)? Field { get; init; }

    /// <summary>The view that starts some entries later.</summary>
    public Table From(int entry) => this with { Offset = PlaceOf(entry) };

    /// <summary>The view of one field of a row that has several quantities.</summary>
    public Table FieldAt(int entry, string name) => this with { Field = (name, entry * Width) };

    /// <summary>A view of this table's memory in which each lane is an entry.</summary>
    public Table ByLane() => this with { Width = 1 };

    public int PlaceOf(int entry) => Offset + (entry * Width);
}
