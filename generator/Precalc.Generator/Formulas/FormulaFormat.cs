namespace Precalc.Generator;

/// <summary>A way to print a <see cref="Formula"/>.</summary>
public enum FormulaFormat
{
    /// <summary>Factored, with named and explained parts.</summary>
    Text,

    /// <summary>One line of numbers, variables and <c>+ - * ( )</c>, for a computer algebra system.</summary>
    Expression,

    /// <summary>The equations of <see cref="Text"/> as LaTeX, in an <c>aligned</c> environment.</summary>
    Latex,

    /// <summary>A self-contained method, in the accurate form that evaluators use.</summary>
    CSharp,
}
