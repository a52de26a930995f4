using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Splitting;

/// <summary>The edges between a vertex and each subset of some others, as expressions.</summary>
internal static class SubsetEdges
{
    /// <summary>An entry for each subset.</summary>
    public static BlockedOpen<Symbol>[] Unrolled(RoutineBuilder code, int[] vertices, int target) =>
        SplitTotals.EdgesBySubset(BlockedOpen<Symbol>.NoRoute, vertices.Select(vertex => code.Edge(vertex, target)));

    /// <summary>The same in vectors, whose lanes are the subsets of the first vertices.</summary>
    public static BlockedOpen<Symbol>[] InLanes(RoutineBuilder code, int[] vertices, int target)
    {
        BlockedOpen<Symbol> lanes = code.Sets.Edges(vector: 0, vertices[..code.Form.LaneBits], target, applies: _ =>
            true
        );

        IEnumerable<BlockedOpen<Symbol>> unrolled = vertices[code.Form.LaneBits..]
            .Select(vertex => code.Edge(vertex, target));
        return [.. SplitTotals.EdgesBySubset(lanes, unrolled).Select(edges => Name(code, edges, target))];
    }

    public static BlockedOpen<Symbol> Name(RoutineBuilder code, BlockedOpen<Symbol> edges, int target) =>
        new(code.Name($"blocked_{target}", edges.Blocked), code.Name($"open_{target}", edges.Open));
}
