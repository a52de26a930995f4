using Precalc.Recurrences.Graphs;

namespace Precalc.Generator.Formulas.Parts;

/// <summary>Vertices in order, as a value. Unlike a <see cref="VertexSet"/> it holds those of any graph.</summary>
internal sealed record VertexList(int[] Vertices)
{
    public static VertexList Empty { get; } = new([]);

    public bool IsEmpty => Vertices.Length == 0;

    public int First => Vertices[0];

    public int Last => Vertices[^1];

    /// <summary>As part of a name.</summary>
    public string Spelt => VertexSet.Spell(Vertices);

    public static VertexList Of(params ReadOnlySpan<int> vertices) => new([.. vertices]);

    /// <summary>With a vertex that is later than all of these.</summary>
    public VertexList With(int vertex) => new([.. Vertices, vertex]);

    public VertexList With(VertexList others) => new([.. Vertices.Concat(others.Vertices).Order()]);

    public VertexList WithoutFirst() => new(Vertices[1..]);

    public VertexList Where(Predicate<int> isKept) =>
        Array.TrueForAll(Vertices, isKept) ? this : new(Array.FindAll(Vertices, isKept));

    public bool Equals(VertexList? other) => other is not null && Vertices.AsSpan().SequenceEqual(other.Vertices);

    public override int GetHashCode() => Vertices.Aggregate(0, HashCode.Combine);
}
