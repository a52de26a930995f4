using Precalc.Generator.Loops;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Differentiating;

/// <summary>A table, and its twin that has the derivative of the result by each entry.</summary>
internal sealed record Cells(Table Values, Table Derivatives)
{
    public Cells From(int entry) => new(Values.From(entry), Derivatives.From(entry));

    public Cells FieldAt(int entry, string name) => new(Values.FieldAt(entry, name), Derivatives.FieldAt(entry, name));

    public Cells ByLane() => new(Values.ByLane(), Derivatives.ByLane());

    /// <inheritdoc cref="Turn.BlockOf"/>
    public Cells At(Turn turn, int entries) => new(turn.BlockOf(Values, entries), turn.BlockOf(Derivatives, entries));
}

/// <summary>Two work areas with the same layout, for values and for derivatives.</summary>
internal sealed class TwinAreas(VectorForm form)
{
    private readonly WorkArea _values = new("values", form);
    private readonly WorkArea _derivatives = new("derivatives", form);

    /// <summary>The length of each of the two areas, which hold the values and the derivatives.</summary>
    public int Length => _values.Length;

    public Cells Scalars(string name, int count) =>
        new(_values.Scalars(name, count), _derivatives.Scalars($"by_{name}", count));

    public Cells Vectors(string name, int count) =>
        new(_values.Vectors(name, count), _derivatives.Vectors($"by_{name}", count));
}
