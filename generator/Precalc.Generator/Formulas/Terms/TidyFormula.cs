using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Parts;
using Precalc.Recurrences.Numbers;
using Precalc.Symbolic;

namespace Precalc.Generator.Formulas.Terms;

/// <summary>A formula with every term, simplified, and with the names that help a reader.</summary>
internal sealed class TidyFormula
{
    /// <summary>In symbols. Anything shorter is clearer than its name.</summary>
    private const int ShortestPart = 3;

    /// <summary>In symbols. A name on a short product would only hide factors that other terms share.</summary>
    private const int ShortestPlainProduct = 6;

    /// <summary>In symbols. The sum over the rest of a walk is named when it grows longer.</summary>
    private const int LongestUnnamedRest = 16;

    /// <summary>A shorter path reads best as one product, as the paper has it.</summary>
    private const int FewestVerticesForChain = 4;

    private readonly Dictionary<int, MassId> _masses;
    private readonly Dictionary<int, Part> _parts = [];
    private readonly bool _namesChain;

    private TidyFormula(FormulaRequest request, EveryTerm terms, bool hasNames)
    {
        var factoriser = new Factoriser(terms.Graph);
        _masses = terms.Masses;
        _namesChain = request.Path is VertexPath { Vertices.Length: >= FewestVerticesForChain };
        Graph = factoriser.Graph;
        Printer = new FormulaPrinter(Graph, NameOf);
        Root = factoriser.Rewrite(
            terms.Root,
            isCandidate: node => hasNames && terms.Parts.ContainsKey(node),
            staysWhole: (original, node) => TryName(node, terms.Parts[original])
        );
    }

    public ExpressionGraph Graph { get; }

    public int Root { get; }

    public FormulaPrinter Printer { get; }

    /// <summary>Null if it has more factors.</summary>
    public static TidyFormula? IfWithin(FormulaRequest request, long maxFactors, bool hasNames) =>
        EveryTerm.IfWithin(request, maxFactors) is EveryTerm terms ? new TidyFormula(request, terms, hasNames) : null;

    public MassId MassOf(int variable) => _masses[variable];

    public Part PartAt(int node) => _parts[node];

    /// <summary>The nodes of its parts, each after those that it uses.</summary>
    public IEnumerable<int> Parts()
    {
        int[] uses = Graph.CountUses([Root]);
        return _parts.Keys.Where(node => node != Root && uses[node] > 0).Order();
    }

    /// <summary>The masses that the formula depends on, in their usual order.</summary>
    public IEnumerable<MassId> MassesUsed()
    {
        int[] uses = Graph.CountUses([Root]);
        return Enumerable
            .Range(0, Graph.Count)
            .Where(node => uses[node] > 0 && Graph[node].Operation == Operation.Variable)
            .Select(node => Graph[node].A)
            .Order()
            .Select(MassOf);
    }

    /// <summary>The value of each node that it uses. They are exact, since these forms subtract freely.</summary>
    public Dyadic[] Evaluate(Evidence evidence)
    {
        int[] uses = Graph.CountUses([Root]);
        var values = new Dyadic[Graph.Count];
        foreach (int node in Enumerable.Range(0, Graph.Count).Where(node => uses[node] > 0))
        {
            (Operation operation, int a, int b, _) = Graph[node];
            values[node] = operation switch
            {
                Operation.Constant => Dyadic.From(new Rational(Graph.ValueOf(node)).ToDouble()),
                Operation.Variable => Dyadic.From(evidence[MassOf(a)]),
                Operation.Add => values[a] + values[b],
                Operation.Subtract => values[a] - values[b],
                _ => values[a] * values[b],
            };
        }

        return values;
    }

    private string? NameOf(int node) =>
        Graph[node].Operation == Operation.Variable ? $"{MassOf(Graph[node].A)}" : _parts.GetValueOrDefault(node)?.Name;

    private bool TryName(int node, Part part)
    {
        if (IsWorthName(node, part))
        {
            _parts.TryAdd(node, part);
        }

        return _parts.ContainsKey(node);
    }

    private bool IsWorthName(int node, Part part)
    {
        if (part.Quantity == Quantity.ConflictTerm)
        {
            return !Graph[node].IsLeaf;
        }

        bool isOfChain = part.Quantity == Quantity.Y || part.Quantity == Quantity.Piece;
        if (isOfChain && !_namesChain)
        {
            return false;
        }

        int fewestSymbols = part.IsRestOfWalk ? LongestUnnamedRest + 1 : ShortestPart;
        if (Printer.Size(node) < fewestSymbols)
        {
            return false;
        }

        string definition = Printer.Define(node);
        bool isShortProduct = !definition.Contains('+') && Printer.Size(node) < ShortestPlainProduct;
        return !isShortProduct && definition.Length > part.Name.Length;
    }
}
