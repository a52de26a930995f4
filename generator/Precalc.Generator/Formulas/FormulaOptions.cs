namespace Precalc.Generator;

/// <summary>How a <see cref="Formula"/> is printed.</summary>
public sealed record FormulaOptions
{
    /// <summary>The format. The default is text.</summary>
    public FormulaFormat Format { get; init; }

    /// <summary>Whether text and LaTeX write every term, with no Σ, ∏ or shift. The other formats always do.</summary>
    public bool Unrolled { get; init; }

    /// <summary>
    /// Optional evidence. Text and LaTeX then show the value of each part, and use the evidence's vertex names in their
    /// explanations.
    /// </summary>
    public Evidence? Evidence { get; init; }
}
