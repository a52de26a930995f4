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

    public static Kernel ToKernel(KernelVariables variables, string name, bool normalises, Outputs outputs) =>
        ToKernel(Expand(variables, normalises, outputs), name, normalises);

    public static Kernel ToKernel(Unsimplified original, string name, bool normalises)
    {
        (ExpressionGraph graph, int[] roots) = Simplifier.Simplify(original.Graph, original.Roots);
        return new Kernel(name, StraightLineProgram.Schedule(graph, roots), normalises) { Original = original };
    }

    /// <summary>If it normalises, supports and plausibilities are multiplied by the variables of 1/Z.</summary>
    public static Unsimplified Expand(KernelVariables variables, bool normalises, Outputs outputs)
    {
        var graph = new ExpressionGraph();
        Masses<Symbol> masses = Symbol.MassesOf(variables.Shape, graph, Rational.FromDouble);
        Symbol scale = normalises ? Variable(variables.Scale) : Symbol.One;
        var formulas = new GraphFormulas<Symbol>(masses, scale, (name, value) => Name(graph, name, value), InputFor)
        {
            RestOfScale = normalises && variables.HasRestOfScale ? Variable(variables.RestOfScale) : Symbol.One,
        };
        return new Unsimplified(graph, [.. outputs(formulas).Select(output => output.Node)]);

        Symbol Variable(int index) => new(graph, graph.Variable(index));

        Symbol? InputFor(ulong piece) =>
            variables.Pieces?.InputFor(piece) is int input ? Variable(variables.FirstPiece + input) : null;
    }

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
