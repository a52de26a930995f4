using Precalc.Solver;
using Precalc.Symbolic;

namespace Precalc.Generator;

/// <summary>Runs the recurrences on symbols, then simplifies and schedules what they built.</summary>
internal static class Expansion
{
    /// <summary>The conflict, the normalizer, and the table if the shape has rows.</summary>
    public static Kernel[] Kernels(EvaluatorShape shape)
    {
        Kernel[] totals =
        [
            Expand(shape, "Conflict", normalises: false, formulas => [formulas.Conflict()]),
            Expand(shape, "Normalizer", normalises: false, formulas => [formulas.Normalizer()]),
        ];
        IEnumerable<Proposition> paths = Enumerable.Range(0, shape.RowCount).Select(shape.PropositionAt);
        return shape.RowCount == 0
            ? totals
            :
            [
                .. totals,
                Expand(shape, "Table", normalises: true, formulas =>
                    paths.SelectMany(path => new[] { formulas.Support(path), formulas.Plausibility(path) })
                ),
            ];
    }

    public static Kernel Expand(
        EvaluatorShape shape,
        string name,
        bool normalises,
        Func<Recurrences<Symbol>, IEnumerable<Symbol>> outputsOf
    )
    {
        (ExpressionGraph graph, int[] roots, long before) = Simplified(shape, normalises, outputsOf);
        return new Kernel(name, new StraightLineProgram(graph, roots), before, normalises);
    }

    public static (ExpressionGraph Graph, int[] Roots, long OperationsBefore) Simplified(
        EvaluatorShape shape,
        bool normalises,
        Func<Recurrences<Symbol>, IEnumerable<Symbol>> outputsOf
    )
    {
        var graph = new ExpressionGraph();
        Masses<Symbol> masses = Symbol.Masses(graph, shape, Rational.FromDouble);
        Symbol scale = normalises ? new Symbol(graph, graph.Variable(Symbol.MassCount(shape))) : Symbol.One;
        int[] outputs = [.. outputsOf(new Recurrences<Symbol>(masses, scale, Name)).Select(output => output.Node)];
        (ExpressionGraph simplified, int[] roots) = Simplifier.Simplify(graph, outputs);
        return (simplified, roots, graph.Requested);

        Symbol Name(string label, Symbol value)
        {
            // 1 − q is a segment's whole reach if the vertices are adjacent, but that name would mislead elsewhere.
            if (graph[value.Node].Operation is Operation.Add or Operation.Multiply)
            {
                graph.Names.TryAdd(value.Node, label);
            }

            return value;
        }
    }
}
