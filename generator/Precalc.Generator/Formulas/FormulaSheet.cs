using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Reading;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Formulas.Sums;
using Precalc.Generator.Formulas.Terms;

namespace Precalc.Generator.Formulas;

/// <summary>Chooses how a formula is set out for a person: with every term while that is short, and else with Σ and ∏.</summary>
internal static class FormulaSheet
{
    /// <summary>No formula with more fits a page, unless they are fixed masses.</summary>
    private const int MostFactorsWorthTrying = 3_000;

    private const int MostUsesOfFixedMass = 20;

    public static List<Paragraph> Of(
        FormulaRequest request,
        Notation notation,
        bool isUnrolled = false,
        Evidence? evidence = null
    )
    {
        TidyFormula? terms = isUnrolled ? Unroll(request) : IfShort(request, notation);
        if (terms is not null)
        {
            var sheet = new TermSheet(request, terms, evidence);
            List<Paragraph> paragraphs = isUnrolled ? sheet.Unrolled() : sheet.WithShifts();
            return evidence is null
                ? paragraphs
                : [.. paragraphs, .. EvidenceNotes.Of(request, evidence, terms.MassesUsed(), sheet.Total)];
        }

        if (evidence is null)
        {
            return SumSheet.Of(request, values: null);
        }

        var values = new PartValues(request, evidence);
        IEnumerable<MassId> masses = values.Masses.Where(mass => !mass.IsDoubt || evidence[mass] > 0);
        return
        [
            .. SumSheet.Of(request, values),
            .. EvidenceNotes.Of(request, evidence, masses, values.Total),
            new Paragraph("A doubt or a part that has no value here is 0, or is multiplied by 0."),
        ];
    }

    private static TidyFormula Unroll(FormulaRequest request) =>
        TidyFormula.IfWithin(request, EveryTerm.MaxFactors, hasNames: true)
        ?? throw new LimitExceededException(
            $"With every term this formula has millions of factors, or more than {EveryTerm.MaxVertices} vertices. "
                + "If it is not unrolled, it prints with Σ and ∏."
        );

    /// <summary>The formula with every term, or null if it reads better with Σ and ∏.</summary>
    public static TidyFormula? IfShort(FormulaRequest request, Notation notation)
    {
        long worthTrying = MostFactorsWorthTrying + (MostUsesOfFixedMass * request.Shape.FixedMasses.Count);
        if (TidyFormula.IfWithin(request, Math.Min(worthTrying, EveryTerm.MaxFactors), hasNames: true) is not { } terms)
        {
            return null;
        }

        List<Paragraph> sheet = new TermSheet(request, terms, evidence: null).WithShifts();
        return notation.FitsPage(sheet) || IsShorterThanSums() ? terms : null;

        // A long list of fixed masses can make that form the longer one.
        bool IsShorterThanSums() =>
            request.Shape.FixedMasses.Count > 0
            && notation.Print(sheet).Length <= notation.Print(SumSheet.Of(request, values: null)).Length;
    }
}
