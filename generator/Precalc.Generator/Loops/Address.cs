namespace Precalc.Generator.Loops;

/// <summary>A place that a routine loads from or stores to.</summary>
/// <param name="Stem">What is kept there.</param>
internal abstract record Address(string Stem)
{
    /// <summary>The name of its local.</summary>
    public virtual string Name => Stem;

    /// <summary>
    /// The start of the whole array. Stores into one array cannot change what is loaded from another.
    /// </summary>
    public virtual Address Array => this;
}

internal sealed record ArrayStart(string Stem, WorkArea Area, int Offset) : Address(Stem)
{
    public override string Name => $"{Stem}_table";
}

/// <summary>The caller's span of probabilities. Across scenarios, its rows are a stride apart.</summary>
internal sealed record Output(string Stem) : Address(Stem);

/// <summary>Memory that a routine is given a reference to.</summary>
internal sealed record Parameter(string Stem) : Address(Stem)
{
    public static Table Scalars(string name) => new(new Parameter(name), Offset: 0, Width: 1);
}

/// <summary>A value that changes in a loop, and is a local. It starts as 0.</summary>
internal sealed record Register(string Stem) : Address(Stem)
{
    public static Table Scalar(string name) => new(new Register(name), Offset: 0, Width: 1);
}

/// <summary>A place that moves by a stride with each turn of a loop.</summary>
internal sealed record Cursor(Address Start, Loop Loop, SetPart Part, int Stride) : Address(StemOf(Start, Loop, Part))
{
    public override Address Array => Start.Array;

    private static string StemOf(Address start, Loop loop, SetPart part)
    {
        string counter = char.ToUpperInvariant(loop.Counter[0]) + loop.Counter[1..];
        return $"{start.Stem}_of{(part == SetPart.Whole ? counter : part)}";
    }
}
