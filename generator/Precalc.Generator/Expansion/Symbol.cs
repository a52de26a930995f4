using Precalc.Generator.Requests;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Symbolic;

namespace Precalc.Generator.Expansion;

/// <summary>
/// A node as a number, so that running a recurrence expands it. 0 and 1 are the same nodes in every graph, and need
/// none.
/// </summary>
internal readonly record struct Symbol(ExpressionGraph? Graph, int Node) : IScalar<Symbol>
{
    public static Symbol Zero => new(null, ExpressionGraph.Zero);

    public static Symbol One => new(null, ExpressionGraph.One);

    public bool IsZero => Node == ExpressionGraph.Zero;

    /// <summary>
    /// A variable for each mass, in the order of <see cref="MassId.All"/>, or a constant if it is fixed.
    /// </summary>
    public static Masses<Symbol> MassesOf(EvaluatorShape shape, ExpressionGraph graph, Func<double, Rational> toExact)
    {
        return new Masses<Symbol>(shape.VertexCount, mass => new Symbol(graph, NodeOf(mass)));

        int NodeOf(MassId mass) =>
            shape.FixedMasses.TryGetValue(mass, out double value)
                ? graph.Constant(toExact(value).Value)
                : graph.Variable(mass.IndexIn(shape.VertexCount));
    }

    /// <summary>Gives this value a local of its own in emitted code.</summary>
    public Symbol Named(string name) => CalledIn(Graph?.Names, name);

    /// <summary>Says what to call this value if it gets a local.</summary>
    public Symbol Labelled(string label) => CalledIn(Graph?.Labels, label);

    /// <summary>This value, kept from being rounded past a bound that it has.</summary>
    public Symbol AtMost(Symbol bound) => Apply(this, bound, (graph, a, b) => graph.AtMost(a, b));

    /// <summary>This value, which rounding may have carried below 0.</summary>
    public Symbol OrZeroIfNegative() => Zero - (Zero - this).AtMost(Zero);

    /// <summary>The larger of this value and another.</summary>
    public Symbol OrLarger(Symbol other) => Apply(this, other, (graph, a, b) => graph.Larger(a, b));

    public static Symbol operator +(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Add(a, b));

    public static Symbol operator -(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Subtract(a, b));

    public static Symbol operator *(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Multiply(a, b));

    private Symbol CalledIn(Dictionary<int, string>? names, string name)
    {
        // 1 − q is a segment's whole reach if the vertices are adjacent, but that name would mislead elsewhere.
        if (Graph?[Node].IsLeaf == false && Graph.ComplementOf(Node) is null)
        {
            names!.TryAdd(Node, name);
        }

        return this;
    }

    private static Symbol Apply(Symbol x, Symbol y, Func<ExpressionGraph, int, int, int> operation)
    {
        if ((x.Graph ?? y.Graph) is not ExpressionGraph graph)
        {
            return OfZeroOrOne(operation(new ExpressionGraph(), x.Node, y.Node));
        }

        // With fixed masses the size cannot be told in advance, so the expansion itself is stopped.
        if (graph.Requested > Math.Min(graph.MostRequested, SizeLimits.MaxRequestedOperations))
        {
            throw SizeLimits.TooManyRequested();
        }

        return new Symbol(graph, operation(graph, x.Node, y.Node));
    }

    private static Symbol OfZeroOrOne(int node) =>
        node switch
        {
            ExpressionGraph.Zero => Zero,
            ExpressionGraph.One => One,
            _ => throw new InvalidOperationException("A constant other than 0 and 1 needs a graph."),
        };
}
