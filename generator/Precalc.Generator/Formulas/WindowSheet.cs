using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Formulas.Sums;
using Precalc.Generator.Formulas.Terms;
using Precalc.Generator.Naming;
using Precalc.Generator.Requests;

namespace Precalc.Generator.Formulas;

/// <summary>Sets out the formulas of a window: its chain, and the segments that are shifted along it.</summary>
internal static class WindowSheet
{
    /// <summary>A longer segment has too many terms to read, and is given with every term only if that is asked for.</summary>
    private const int LongestWrittenOut = 4;

    private const string OfRoutes = "Each term is for one set A of the reports that open steps reach.";

    private static readonly Paragraph Cut = new(
        $"The probability that every route from report a to report b has a blocked step, and 1 minus that. {OfRoutes}",
        new Equation(
            "cut(a,b)",
            "Σ[{a} ⊆ A ⊆ {a..b-1}] ∏[t ∈ A, t > a] (1 - blocked(A,t))*∏[a < t ≤ b, t ∉ A] blocked(A,t)"
        ),
        new Equation("reach(a,b)", "1 - cut(a,b)")
    );

    private static readonly Paragraph CutWithout = new(
        "The cut if no route may pass report u.",
        new Equation(
            "cutWithout(a,b,u)",
            "Σ[{a} ⊆ A ⊆ {a..b-1} ∖ {u}] ∏[t ∈ A, t > a] (1 - blocked(A,t))*∏[a < t ≤ b, t ∉ A ∪ {u}] blocked(A,t)"
        )
    );

    /// <summary>What <c>precalc formula</c> prints for a window.</summary>
    /// <param name="width">w.</param>
    /// <param name="kind">The quantity, or null for all.</param>
    /// <param name="options">The format, and whether every segment is written out.</param>
    public static string Print(int width, FormulaKind? kind, FormulaOptions options)
    {
        SizeLimits.CheckWindow(width);
        Notation notation = options.Format switch
        {
            FormulaFormat.Text => new TextNotation(),
            FormulaFormat.Latex => new LatexNotation(),
            _ => throw new InvalidInputException(
                "The formulas of a window are recurrences for any number of reports, so they print only as text or latex."
            ),
        };
        Term[] terms = kind switch
        {
            FormulaKind.Conflict => ChainTerms.OfConflict,
            FormulaKind.Plausibility => [.. ChainTerms.OfPlausibility, .. ChainTerms.OfConflict],
            _ => [.. ChainTerms.OfSupport, .. ChainTerms.OfPlausibility, .. ChainTerms.OfConflict],
        };
        IEnumerable<Paragraph> chain = terms
            .Concat(kind is null ? ChainTerms.OfBestPath : [])
            .Select(term => Paragraph.Of(term.Meaning, term.Equations));
        bool hasSupport = terms.Contains(ChainTerms.Support);
        return notation.Print([
            Size(width),
            .. chain,
            .. Segments(width, hasSupport, options.Unrolled),
            SumSheet.HowToRead,
        ]);
    }

    public static Paragraph Size(int width) =>
        new(
            "There are n reports, counted from 1. No step of more than w reports is in doubt.",
            new Equation("w", $"{width}")
        );

    /// <summary>The cut of any segment, and then of the first few with every term.</summary>
    public static Paragraph[] Segments(int width, bool withSupport, bool isUnrolled = false) =>
        [
            Cut,
            .. withSupport ? [CutWithout] : Array.Empty<Paragraph>(),
            SumForms.Blocked.Paragraph,
            new(
                "The first segments with every term. Any other of the same length differs only in the numbers of its reports (§6.3.2).",
                [.. Enumerable.Range(1, isUnrolled ? width : Math.Min(width, LongestWrittenOut)).Select(WithEveryTerm)]
            ),
        ];

    /// <summary>A cut is the conflict of a graph whose ends are certain, and whose other vertices never fire.</summary>
    private static Equation WithEveryTerm(int length)
    {
        int last = length + 1;
        var credibilities = Enumerable
            .Range(1, last)
            .ToDictionary(MassId.Credibility, vertex => vertex == 1 || vertex == last ? 1.0 : 0);
        var shape = new EvaluatorShape(last, allPaths: false, fixedMasses: credibilities);
        return OneLine.IfShort(new FormulaRequest(FormulaKind.Conflict, shape)) is string terms
            ? new Equation($"cut_1to{last}", terms)
            : throw new LimitExceededException(
                $"With every term, a segment of {length} steps is too long to print. If it is not unrolled, it prints with Σ and ∏."
            );
    }
}
