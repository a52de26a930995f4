namespace Precalc.Generator.Loops;

/// <summary>A named place that a routine loads from or stores to.</summary>
internal abstract record Address(string Name)
{
    /// <summary>
    /// The start of the whole array. Stores into one array cannot change what is loaded from another.
    /// </summary>
    public virtual Address Array => this;
}

internal sealed record ArrayStart(string Name, WorkArea Area, int Offset) : Address(Name);

/// <summary>The caller's span of probabilities. Across scenarios, its rows are a stride apart.</summary>
internal sealed record Output(string Name) : Address(Name);

/// <summary>A few vectors that change in a loop, and are locals.</summary>
internal sealed record Registers(string Name) : Address(Name);

/// <summary>A place that moves by a stride with each turn of a loop.</summary>
internal sealed record Cursor(Address Start, Loop Loop, SetPart Part, int Stride)
    : Address(Part == SetPart.Whole ? $"{Start.Array.Name}Block" : $"{Start.Array.Name}At{Part}")
{
    public override Address Array => Start.Array;
}
