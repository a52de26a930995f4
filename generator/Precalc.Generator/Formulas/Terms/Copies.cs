using Precalc.Generator.Formulas.Parts;
using Precalc.Symbolic;

namespace Precalc.Generator.Formulas.Terms;

/// <summary>Finds the parts that are another with every index moved on: the shift σ of §6.3.2.</summary>
/// <remarks>
/// Each node gets a form, which says what it is with its vertices counted from its own first. Equal forms have one
/// number. So copies are found by what they are, and not by their names, which fixed masses would belie.
/// </remarks>
internal sealed class Copies
{
    private readonly TidyFormula _formula;
    private readonly Dictionary<string, int> _formNumbers = [];
    private readonly Dictionary<int, Placed> _placed = [];
    private readonly Dictionary<(Quantity, int Form), int> _originals = [];

    public Copies(TidyFormula formula)
    {
        _formula = formula;
        foreach (int node in formula.Parts().OrderBy(node => Place(node).FirstVertex))
        {
            _originals.TryAdd(KindOf(node), node);
        }
    }

    /// <summary>The earliest part of which this is a copy, which may be itself.</summary>
    public int OriginalOf(int part) => _originals[KindOf(part)];

    public int ShiftOf(int part) => Place(part).FirstVertex!.Value - Place(OriginalOf(part)).FirstVertex!.Value;

    private (Quantity, int Form) KindOf(int part) => (_formula.PartAt(part).Quantity, Place(part).Form);

    private Placed Place(int node)
    {
        if (!_placed.TryGetValue(node, out Placed placed))
        {
            (string form, int? firstVertex) = Describe(node);
            _formNumbers.TryAdd(form, _formNumbers.Count);
            placed = new Placed(_formNumbers[form], firstVertex);
            _placed[node] = placed;
        }

        return placed;
    }

    private (string Form, int? FirstVertex) Describe(int node)
    {
        Operation operation = _formula.Graph[node].Operation;
        if (operation == Operation.Constant)
        {
            return ($"number {node}", null);
        }

        if (operation == Operation.Variable)
        {
            MassId mass = _formula.MassOf(_formula.Graph[node].A);
            return ($"mass {mass.To - mass.From}", mass.From);
        }

        // Every difference is a complement, so the order of operands never matters.
        List<Placed> operands = _formula.Printer.Operands(node).ConvertAll(Place);
        int? first = operands.Min(operand => operand.FirstVertex);
        IEnumerable<string> relative = operands.Select(operand => $"{operand.Form}@{operand.FirstVertex - first}");
        return ($"{operation} {string.Join(' ', relative.Order(StringComparer.Ordinal))}", first);
    }

    private readonly record struct Placed(int Form, int? FirstVertex);
}
