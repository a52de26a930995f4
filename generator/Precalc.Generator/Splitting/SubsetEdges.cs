using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Splitting;

/// <summary>The edges between a vertex and each subset of some others, as named expressions.</summary>
internal sealed class SubsetEdges(RoutineBuilder code, EdgeTerms terms, int target)
{
    /// <summary>Ends the name of the edges from just the lanes' set and the vertices named, without a loop's set.</summary>
    public const string OfLanes = "_lanes";

    /// <summary>An entry for each subset.</summary>
    public BlockedOpen<Symbol>[] Unrolled(int[] vertices) =>
        With(BlockedOpen<Symbol>.NoRoute, vertices, part: "", isKept: false);

    /// <summary>An entry for each subset, in vectors whose lanes are the subsets of the first vertices.</summary>
    /// <param name="vertices">The vertex of each bit.</param>
    /// <param name="part">The end of each name.</param>
    public BlockedOpen<Symbol>[] InLanes(int[] vertices, string part)
    {
        int[] ofLanes = vertices[..code.Form.LaneBits];
        BlockedOpen<Symbol> lanes = code.Sets.Edges(
            vector: 0,
            [.. ofLanes.Select(EdgeOf)],
            applies: _ => true,
            count => terms.NamesOf(target, [], Term.Set("lanes", ofLanes[..count]))
        );
        return With(lanes, vertices[ofLanes.Length..], part);
    }

    /// <summary>Some common edges together with those of each subset.</summary>
    public BlockedOpen<Symbol>[] With(BlockedOpen<Symbol> common, int[] vertices, string part, bool isKept = true)
    {
        BlockedOpen<Symbol>[] table = SplitTotals.EdgesBySubset(common, vertices.Select(EdgeOf));
        return [.. table.Select((edges, set) => isKept ? edges.Named(NamesOf(set)) : edges.Labelled(NamesOf(set)))];

        (string, string) NamesOf(int set) => terms.NamesOf(target, Term.Subset(vertices, set), part);
    }

    private BlockedOpen<Symbol> EdgeOf(int vertex) => code.Edge(vertex, target);
}
