namespace Precalc.Generator.Formulas.Parts;

/// <summary>A named part of a printed formula.</summary>
/// <param name="Quantity">Its kind, such as cut.</param>
/// <param name="Index">Which one of that kind, such as 1to3.</param>
/// <param name="Arguments">The index as the arguments in a formula with Σ, such as 1 and 3.</param>
/// <param name="Subjects">What its explanation speaks of.</param>
internal sealed record Part(Quantity Quantity, string Index, int[] Arguments, Func<VertexLabels, string[]> Subjects)
{
    public string Name => $"{Quantity.Name}_{Index}";

    /// <summary>Whether it is what is left of a walk, which no formula with Σ names.</summary>
    public bool IsRestOfWalk => Arguments.Length == 0;

    public static Part At(Quantity quantity, int vertex) =>
        new(quantity, $"{vertex}", [vertex], labels => [labels.Of(vertex)]);

    public static Part Between(Quantity quantity, int a, int b) =>
        new(quantity, $"{a}to{b}", [a, b], labels => [labels.Of(a), labels.Of(b)]);

    public static Part Along(Quantity quantity, VertexList piece) =>
        new(quantity, piece.Spelt, [piece.First, piece.Last], labels =>
            [labels.Of(piece.First), labels.Of(piece.Last), labels.Route(piece)]
        );

    public static Part Y(VertexList prefix) =>
        new(Quantity.Y, prefix.Spelt, [prefix.Last], labels => [labels.Of(prefix.Last), labels.Route(prefix)]);

    public static Part NoRoute(Quantity quantity, VertexList reached, int next, VertexList ahead) =>
        new(quantity, $"{reached.Spelt}at{next}to{ahead.Spelt}", [], labels =>
            [labels.AnyOf(reached), labels.Of(next), labels.AnyOf(ahead)]
        );

    public static Part Onward(VertexList clean, VertexList dirty, int next, int end) =>
        new(Quantity.Onward, $"{clean.Spelt}{(dirty.IsEmpty ? "" : $"not{dirty.Spelt}")}at{next}to{end}", [], labels =>
            [
                labels.AnyOf(clean),
                labels.Of(next),
                labels.Of(end),
                dirty.IsEmpty ? "" : $", while none leads there from {labels.AnyOf(dirty)}",
            ]
        );

    public string Explain(VertexLabels labels) => Quantity.Explain(Subjects(labels));
}
