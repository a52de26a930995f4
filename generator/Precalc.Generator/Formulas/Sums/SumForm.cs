using Precalc.Generator.Formulas.Parts;
using Precalc.Generator.Formulas.Sheets;

namespace Precalc.Generator.Formulas.Sums;

/// <summary>A formula with Σ and ∏, and the definitions of its parts.</summary>
internal sealed record SumForm(string Formula, Definition[] Definitions);

/// <param name="Quantity">What it defines, or null for a shorthand that has no values to show.</param>
/// <param name="Explanation">In words.</param>
/// <param name="Cases">Its equations.</param>
internal sealed record Definition(Quantity? Quantity, string Explanation, params Equation[] Cases)
{
    public Paragraph Paragraph => new(Explanation, Cases);
}
