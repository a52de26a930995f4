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

    public static Symbol operator +(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Add(a, b));

    public static Symbol operator -(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Subtract(a, b));

    public static Symbol operator *(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Multiply(a, b));

    private static Symbol Apply(Symbol x, Symbol y, Func<ExpressionGraph, int, int, int> operation)
    {
        if ((x.Graph ?? y.Graph) is not ExpressionGraph graph)
        {
            return OfZeroOrOne(operation(new ExpressionGraph(), x.Node, y.Node));
        }

        // With fixed masses the size cannot be told in advance, so the expansion itself is stopped.
        if (graph.Requested > SizeLimits.MaxRequestedOperations)
        {
            throw SizeLimits.TooLarge(
                $"over {SizeLimits.MaxRequestedOperations / 1_000_000} million operations before simplification"
            );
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
