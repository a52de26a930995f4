using Precalc.Solver;
using Precalc.Symbolic;

namespace Precalc.Generator;

/// <summary>A node as a number, so that running a recurrence expands it. 0 and 1 are the same nodes in every graph, and need none.</summary>
internal readonly record struct Symbol(ExpressionGraph? Graph, int Node) : IScalar<Symbol>
{
    /// <summary>Above what 16 free vertices ask for, and reached within about a second.</summary>
    public const int MaxRequested = 3_000_000;

    public static Symbol Zero => new(null, ExpressionGraph.Zero);

    public static Symbol One => new(null, ExpressionGraph.One);

    public bool IsZero => Node == ExpressionGraph.Zero;

    public static int MassCount(EvaluatorShape shape) => shape.VertexCount * (shape.VertexCount + 1) / 2;

    /// <summary>A variable for each mass, in the order of <see cref="MassId.All"/>, or a constant if it is fixed.</summary>
    public static Masses<Symbol> Masses(ExpressionGraph graph, EvaluatorShape shape, Func<double, Rational> exactly) =>
        new(shape.VertexCount, mass => new Symbol(
            graph,
            shape.FixedMasses.TryGetValue(mass, out double value)
                ? graph.Constant(exactly(value).Value)
                : graph.Variable(mass.IndexIn(shape.VertexCount))
        ));

    public static Symbol operator +(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Add(a, b));

    public static Symbol operator -(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Subtract(a, b));

    public static Symbol operator *(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Multiply(a, b));

    private static Symbol Apply(Symbol x, Symbol y, Func<ExpressionGraph, int, int, int> operation)
    {
        ExpressionGraph? graph = x.Graph ?? y.Graph;
        if (graph?.Requested > MaxRequested)
        {
            throw SizeLimits.TooLarge($"over {MaxRequested / 1_000_000} million operations before simplification");
        }

        int node = operation(graph ?? new ExpressionGraph(), x.Node, y.Node);
        return graph is not null || node is ExpressionGraph.Zero or ExpressionGraph.One
            ? new Symbol(graph, node)
            : throw new InvalidOperationException("A constant other than 0 and 1 needs a graph.");
    }
}
