using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Parts;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Recurrences.Numbers;
using Precalc.Symbolic;

namespace Precalc.Generator.Formulas.Terms;

/// <summary>Sets out a formula with every term: the formula, and then each part with its explanation.</summary>
internal sealed class TermSheet(FormulaRequest request, TidyFormula formula, Evidence? evidence)
{
    private const string Shift =
        "Below, σ x is the part x with 1 added to the number of every vertex, and σ^2 x with 2 added (§6.3.2).";

    private readonly VertexLabels _labels = new(request.VertexCount, evidence?.Names);
    private readonly Dyadic[]? _values = evidence is null ? null : formula.Evaluate(evidence);

    /// <summary>The value of the formula for the evidence.</summary>
    public WideDouble Total => _values![formula.Root].WideOver(Dyadic.One);

    public List<Paragraph> Unrolled() =>
        [Opening(), .. TermsOfConflict(), .. formula.Parts().Where(part => !IsTermOfConflict(part)).Select(Definition)];

    /// <summary>Each part is written once, and its copies follow it as shifts.</summary>
    public List<Paragraph> WithShifts()
    {
        var copies = new Copies(formula);
        ILookup<int, int> byOriginal = PartsNeeded(copies).ToLookup(copies.OriginalOf);
        List<Paragraph> sheet = [Opening(), .. TermsOfConflict()];
        if (byOriginal.Any(family => family.Count() > 1))
        {
            sheet.Add(new Paragraph(Shift));
        }

        foreach (IGrouping<int, int> family in byOriginal.OrderBy(family => family.Key))
        {
            Equation[] shifts = [.. family.Where(part => part != family.Key).OrderBy(copies.ShiftOf).Select(AsShift)];
            sheet.Add(Definition(family.Key) with { List = shifts });
        }

        return sheet;

        Equation AsShift(int part)
        {
            int shift = copies.ShiftOf(part);
            string sigma = shift == 1 ? "σ" : $"σ^{shift}";
            return new Equation(NameOf(part), $"{sigma} {NameOf(copies.OriginalOf(part))}") { Value = ValueOf(part) };
        }
    }

    /// <summary>A copy needs its original, and not the parts inside it.</summary>
    private HashSet<int> PartsNeeded(Copies copies)
    {
        HashSet<int> parts = [.. formula.Parts().Where(part => !IsTermOfConflict(part))];
        HashSet<int> seen = [];
        Stack<int> waiting = new([formula.Root]);
        while (waiting.TryPop(out int node))
        {
            if (seen.Add(node))
            {
                bool isCopy = parts.Contains(node) && copies.OriginalOf(node) != node;
                List<int> needed = isCopy ? [copies.OriginalOf(node)] : formula.Printer.Operands(node);
                needed.ForEach(waiting.Push);
            }
        }

        parts.IntersectWith(seen);
        return parts;
    }

    private Paragraph Opening()
    {
        string title = request.NamesPathInTitle ? request.FullTitle : request.TitleWithSets;
        return new Paragraph(Explanation: null, Define(title, formula.Root))
        {
            List = request.NamesPathInTitle ? [] : request.Sets,
        };
    }

    private bool IsTermOfConflict(int part) => formula.PartAt(part).Quantity == Quantity.ConflictTerm;

    /// <summary>They share one explanation.</summary>
    private Paragraph[] TermsOfConflict()
    {
        IEnumerable<int> terms = formula
            .Parts()
            .Where(IsTermOfConflict)
            .OrderBy(part => (formula.PartAt(part).Arguments[1], formula.PartAt(part).Arguments[0]));
        Equation[] equations = [.. terms.Select(part => Define(NameOf(part), part))];
        return equations.Length == 0
            ? []
            :
            [
                new Paragraph(
                    $"Each term is one of the paper's k_ij (§6.3.1). {Quantity.ConflictTerm.Explain("i", "j")}",
                    equations
                ),
            ];
    }

    private Paragraph Definition(int part) => new(formula.PartAt(part).Explain(_labels), Define(NameOf(part), part));

    private Equation Define(string name, int node) =>
        new(name, formula.Printer.Define(node))
        {
            Value = formula.Graph[node].Operation == Operation.Constant ? null : ValueOf(node),
        };

    private string NameOf(int part) => formula.PartAt(part).Name;

    private string? ValueOf(int node) => _values is null ? null : ValueText.Of(_values[node].WideOver(Dyadic.One));
}
