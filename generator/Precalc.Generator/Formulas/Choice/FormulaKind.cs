namespace Precalc.Generator.Formulas.Choice;

/// <summary>The quantity that a <see cref="Formula"/> is of.</summary>
internal enum FormulaKind
{
    Conflict,
    Support,
    Plausibility,
}
