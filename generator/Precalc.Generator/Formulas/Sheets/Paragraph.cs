namespace Precalc.Generator.Formulas.Sheets;

/// <summary>Some equations that belong together. A printed formula is a list of these.</summary>
/// <param name="Explanation">In words.</param>
/// <param name="Definitions">Each starts a line.</param>
internal sealed record Paragraph(string? Explanation, params Equation[] Definitions)
{
    /// <summary>Short equations that follow, as many on a line as fit.</summary>
    public Equation[] List { get; init; } = [];

    /// <summary>Whether it explains the plain notation, which needs no explaining when it is typeset.</summary>
    public bool IsForTextOnly { get; init; }

    public static Paragraph Of(string explanation, string[] equations) =>
        new(explanation, [.. equations.Select(Equation.Parse)]);
}
