using Precalc.Generator.Formulas.Sheets;
using Precalc.Recurrences;

namespace Precalc.Generator.Formulas.Choice;

/// <summary>Which formula is meant.</summary>
/// <param name="Kind">The quantity.</param>
/// <param name="Shape">The graph, its fixed masses, and the path if there is one.</param>
internal sealed record FormulaRequest(FormulaKind Kind, EvaluatorShape Shape)
{
    /// <summary>In characters. A longer path or pattern is given as sets, on lines of their own.</summary>
    private const int LongestInTitle = 40;

    public int VertexCount => Shape.VertexCount;

    /// <summary>Null for the conflict.</summary>
    public Proposition? Path => Shape.Chosen.SingleOrDefault();

    public bool NamesPathInTitle => $"{Path}".Length <= LongestInTitle;

    public string FullTitle => TitleOf($"{Path}");

    public string TitleWithSets =>
        TitleOf(
            Path switch
            {
                PathPattern { Avoiding.IsEmpty: true } => "through R",
                PathPattern => "through R avoiding F",
                _ => "S",
            }
        );

    /// <summary>The sets that <see cref="TitleWithSets"/> names.</summary>
    public Equation[] Sets =>
        Path switch
        {
            PathPattern { Avoiding.IsEmpty: true } pattern => [Equation.OfSet("R", pattern.Through)],
            PathPattern pattern => [Equation.OfSet("R", pattern.Through), Equation.OfSet("F", pattern.Avoiding)],
            VertexPath path => [Equation.OfSet("S", path.Vertices)],
            _ => [],
        };

    public T PickFrom<T>(IFormulas<T> formulas) =>
        Kind switch
        {
            FormulaKind.Conflict => formulas.Conflict(),
            FormulaKind.Support => formulas.Support(Path!),
            _ => formulas.Plausibility(Path!),
        };

    private string TitleOf(string path) =>
        Kind switch
        {
            FormulaKind.Conflict => "k",
            FormulaKind.Support => $"Spt*({path})",
            _ => $"Pls*({path})",
        };
}
