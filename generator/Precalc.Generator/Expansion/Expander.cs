using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Symbolic;

namespace Precalc.Generator.Expansion;

/// <summary>Runs the recurrences on symbols, then simplifies and schedules what they built.</summary>
internal static class Expander
{
    /// <summary>Picks the results to expand.</summary>
    public delegate IEnumerable<Symbol> Outputs(IFormulas<Symbol> formulas);

    public static Kernel ToKernel(
        EvaluatorShape shape,
        string name,
        bool normalises,
        Outputs outputs,
        LongPieces? pieces = null
    )
    {
        (ExpressionGraph graph, int[] roots) = ToSimplifiedGraph(shape, normalises, outputs, pieces);
        return new Kernel(name, StraightLineProgram.Schedule(graph, roots), normalises) { Pieces = pieces };
    }

    /// <summary>
    /// If it normalises, supports and plausibilities are multiplied by the variable <see cref="InverseNormalizer"/>.
    /// </summary>
    public static (ExpressionGraph Graph, int[] Roots) ToSimplifiedGraph(
        EvaluatorShape shape,
        bool normalises,
        Outputs outputs,
        LongPieces? pieces = null
    )
    {
        var graph = new ExpressionGraph();
        Masses<Symbol> masses = Symbol.MassesOf(shape, graph, Rational.FromDouble);
        Symbol scale = normalises ? new Symbol(graph, InverseNormalizer(graph, shape)) : Symbol.One;
        var formulas = new GraphFormulas<Symbol>(masses, scale, (name, value) => Name(graph, name, value), InputFor);
        int[] roots = [.. outputs(formulas).Select(output => output.Node)];

        return Simplifier.Simplify(graph, roots);

        Symbol? InputFor(ulong piece) =>
            pieces?.Add(piece) is int input
                ? new Symbol(graph, graph.Variable(MassId.Count(shape.VertexCount) + 1 + input))
                : null;
    }

    /// <summary>1/Z, the variable after the masses.</summary>
    public static int InverseNormalizer(ExpressionGraph graph, EvaluatorShape shape) =>
        graph.Variable(MassId.Count(shape.VertexCount));

    /// <summary>The support and then the plausibility of each row in turn.</summary>
    public static IEnumerable<Symbol> BeliefsOf(IEnumerable<Proposition> rows, IFormulas<Symbol> formulas)
    {
        foreach (Proposition row in rows)
        {
            yield return formulas.Support(row);
            yield return formulas.Plausibility(row);
        }
    }

    /// <summary>Gives a value the name of its local in emitted code, and returns it.</summary>
    public static Symbol Name(ExpressionGraph graph, string name, Symbol value)
    {
        // 1 − q is a segment's whole reach if the vertices are adjacent, but that name would mislead elsewhere.
        if (graph[value.Node].Operation is Operation.Add or Operation.Multiply)
        {
            graph.Names.TryAdd(value.Node, name);
        }

        return value;
    }
}
