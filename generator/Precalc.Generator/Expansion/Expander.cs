using Precalc.Generator.Requests;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Symbolic;

namespace Precalc.Generator.Expansion;

/// <summary>Runs the recurrences on symbols, in one expression graph.</summary>
internal sealed class Expander
{
    private readonly KernelVariables _variables;
    private readonly ExpressionGraph _graph;
    private readonly Masses<Symbol> _masses;

    /// <param name="variables">The inputs.</param>
    /// <param name="mostOperations">Asking for more, before simplification, throws.</param>
    public Expander(KernelVariables variables, long mostOperations = SizeLimits.MaxRequestedOperations)
    {
        _variables = variables;
        _graph = new ExpressionGraph { MostRequested = mostOperations };
        _masses = Symbol.MassesOf(variables.Shape, _graph, Rational.FromDouble);
    }

    private int VertexCount => _variables.Shape.VertexCount;

    public Symbol Variable(int index) => new(_graph, _graph.Variable(index));

    public Unsimplified Result(params IEnumerable<Symbol> values) =>
        new(_graph, [.. values.Select(value => value.Node)]);

    /// <summary>The results as the paper has them.</summary>
    public GraphFormulas<Symbol> Unnormalised() => Formulas(Symbol.One, Symbol.One);

    /// <summary>The results times the two factors of 1/Z. The second is always 1 where Z cannot underflow.</summary>
    public GraphFormulas<Symbol> Normalised() =>
        Formulas(
            Variable(_variables.FirstFactor),
            Underflow.IsPossible(VertexCount) ? Variable(_variables.SecondFactor) : Symbol.One
        );

    /// <summary>Z times its unit.</summary>
    public Symbol NormalizerInUnits()
    {
        var unit = new Symbol(_graph, _graph.Constant(Rational.FromDouble(Underflow.UnitFor(VertexCount)).Value));
        return Formulas(unit, Symbol.One).ScaledNormalizer().AtMost(unit);
    }

    /// <summary>The normalised support and then the plausibility of each row in turn.</summary>
    public Symbol[] Beliefs(IEnumerable<Proposition> rows)
    {
        GraphFormulas<Symbol> formulas = Normalised();
        return [.. rows.SelectMany(row => new[] { formulas.Support(row), formulas.Plausibility(row) })];
    }

    private GraphFormulas<Symbol> Formulas(Symbol scale, Symbol restOfScale) =>
        new(_masses, scale, (name, value) => value.Named(name), InputFor) { RestOfScale = restOfScale };

    private Symbol? InputFor(ulong piece) =>
        _variables.Pieces?.InputFor(piece) is int input ? Variable(_variables.FirstPiece + input) : null;
}
