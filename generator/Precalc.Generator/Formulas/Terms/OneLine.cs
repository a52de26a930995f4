using System.Text;
using Fractions;
using Precalc.Generator.Formulas.Choice;
using Precalc.Symbolic;

namespace Precalc.Generator.Formulas.Terms;

/// <summary>Prints a formula that has no named parts on one line, for a computer algebra system.</summary>
internal static class OneLine
{
    /// <summary>Python's parser, and so SymPy, runs out of stack on sums of about 3,000 terms.</summary>
    private const int MaxMonomials = 2_500;

    private const int MaxSymbols = 20_000;

    public static string Expression(FormulaRequest request) =>
        IfShort(request) ?? throw TooLarge($"On one line this formula has more than {MaxSymbols} symbols");

    public static string? IfShort(FormulaRequest request)
    {
        var formula = TidyFormula.IfWithin(request, EveryTerm.MaxFactors, hasNames: false);
        bool isShort = formula is not null && formula.Printer.Size(formula.Root) <= MaxSymbols;
        return isShort ? formula!.Printer.Define(formula.Root) : null;
    }

    public static string Expanded(FormulaRequest request)
    {
        var formula = TidyFormula.IfWithin(request, EveryTerm.MaxFactors, hasNames: false);
        if (formula is null || new Monomials(formula.Graph, MaxMonomials).Of(formula.Root) is not { } terms)
        {
            throw TooLarge($"Multiplying this formula out takes more than {MaxMonomials} terms");
        }

        var sum = new StringBuilder();
        foreach ((int[] variables, Fraction coefficient) in terms)
        {
            sum.Append(Sign(coefficient, isFirst: sum.Length == 0))
                .Append(Unsigned([.. variables.Select(variable => $"{formula.MassOf(variable)}")], coefficient));
        }

        return sum.Length == 0 ? "0" : sum.ToString();
    }

    private static LimitExceededException TooLarge(string size) =>
        new($"{size}. Use the format 'text', which names the shared parts.");

    private static string Sign(Fraction coefficient, bool isFirst)
    {
        if (isFirst)
        {
            return coefficient.IsNegative ? "-" : "";
        }

        return coefficient.IsNegative ? " - " : " + ";
    }

    private static string Unsigned(string[] variables, Fraction coefficient)
    {
        string number = FormulaPrinter.Number(coefficient);
        bool numberGoesWithoutSaying = number == "1" && variables.Length > 0;
        return string.Join('*', numberGoesWithoutSaying ? variables : variables.Prepend(number));
    }
}
