using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Splitting;

/// <summary>The edges between a vertex and each subset of some others, as expressions.</summary>
internal static class SubsetEdges
{
    /// <summary>The edge between two vertices, whichever comes first.</summary>
    public static BlockedOpen<Symbol> Between(RoutineBuilder code, int u, int v)
    {
        (int earlier, int later) = (Math.Min(u, v), Math.Max(u, v));
        return new BlockedOpen<Symbol>(code.Masses.Q(earlier, later), code.Masses.NotQ(earlier, later));
    }

    /// <summary>An entry for each subset.</summary>
    public static BlockedOpen<Symbol>[] Unrolled(RoutineBuilder code, int[] vertices, int target) =>
        SplitTotals.EdgesBySubset(
            BlockedOpen<Symbol>.NoRoute,
            vertices.Select(vertex => Between(code, vertex, target))
        );

    /// <summary>The same in vectors, whose lanes are the subsets of the first vertices.</summary>
    public static BlockedOpen<Symbol>[] InLanes(RoutineBuilder code, int[] vertices, int target)
    {
        BlockedOpen<Symbol> lanes = BlockedOpen<Symbol>.NoRoute;
        for (int bit = 0; bit < code.Form.LaneBits; bit++)
        {
            lanes = lanes.And(WhereSet(code, bit, Between(code, vertices[bit], target)));
        }

        IEnumerable<BlockedOpen<Symbol>> unrolled = vertices[code.Form.LaneBits..]
            .Select(vertex => Between(code, vertex, target));
        return [.. SplitTotals.EdgesBySubset(lanes, unrolled).Select(edges => Name(code, edges, target))];
    }

    public static BlockedOpen<Symbol> Name(RoutineBuilder code, BlockedOpen<Symbol> edges, int target) =>
        new(code.Name($"blocked_{target}", edges.Blocked), code.Name($"open_{target}", edges.Open));

    /// <summary>
    /// An edge in the lanes that have a bit, and none in the others. Factors of 0 and 1 round nothing.
    /// </summary>
    private static BlockedOpen<Symbol> WhereSet(RoutineBuilder code, int bit, BlockedOpen<Symbol> edge)
    {
        if (edge.Open.IsZero)
        {
            return BlockedOpen<Symbol>.NoRoute;
        }

        bool[] hasBit = [.. Enumerable.Range(0, code.Form.Lanes).Select(lane => ((lane >> bit) & 1) == 1)];
        Symbol with = code.LaneMask(hasBit);
        Symbol without = code.LaneMask(Array.ConvertAll(hasBit, isSet => !isSet));
        return new BlockedOpen<Symbol>(without + (with * edge.Blocked), with * edge.Open);
    }
}
