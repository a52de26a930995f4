using Precalc.Solver;
using Precalc.Symbolic;

namespace Precalc.Generator;

/// <summary>A node as a number, so that running a recurrence expands it. 0 and 1 are the same nodes in every graph, and need none.</summary>
internal readonly record struct Symbol(ExpressionGraph? Graph, int Node) : IScalar<Symbol>
{
    public static Symbol Zero => new(null, ExpressionGraph.Zero);

    public static Symbol One => new(null, ExpressionGraph.One);

    public bool IsZero => Node == ExpressionGraph.Zero;

    public static Symbol operator +(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Add(a, b));

    public static Symbol operator -(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Subtract(a, b));

    public static Symbol operator *(Symbol x, Symbol y) => Apply(x, y, (graph, a, b) => graph.Multiply(a, b));

    private static Symbol Apply(Symbol x, Symbol y, Func<ExpressionGraph, int, int, int> operation)
    {
        ExpressionGraph? graph = x.Graph ?? y.Graph;
        int node = operation(graph ?? new ExpressionGraph(), x.Node, y.Node);
        return graph is not null || node is ExpressionGraph.Zero or ExpressionGraph.One
            ? new Symbol(graph, node)
            : throw new InvalidOperationException("A constant other than 0 and 1 needs a graph.");
    }
}
