using Precalc.Recurrences.Graphs;

namespace Precalc.Generator.Formulas.Sheets;

/// <summary>One equation, in the notation of the format text, with its lines not yet broken.</summary>
/// <param name="Left">What is defined.</param>
/// <param name="Right">Its definition.</param>
/// <param name="Condition">The indices for which it holds, if not for all.</param>
internal sealed record Equation(string Left, string Right, string? Condition = null)
{
    /// <summary>What it comes to for some evidence.</summary>
    public string? Value { get; init; }

    /// <summary>Reads "left = right", or "left = right for condition".</summary>
    public static Equation Parse(string text)
    {
        string[] sides = text.Split(" = ", 2);
        string[] right = sides[1].Split(" for ", 2);
        return new Equation(sides[0], right[0], right.ElementAtOrDefault(1));
    }

    public static Equation OfSet(string name, ReadOnlySpan<int> vertices) =>
        new(name, $"{{{VertexSet.Spell(vertices, ',', "..")}}}");
}
