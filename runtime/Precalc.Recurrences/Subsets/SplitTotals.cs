using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Subsets;

/// <summary>k and Z from one split in the middle of the graph.</summary>
/// <remarks>
/// <para>
/// An <see cref="EndSweep{T}"/> of each half gives left[A], and right[B] for the set B at which a consistent path can
/// start. Two consistent halves are in conflict if every edge from A to B is blocked:
/// </para>
/// <code>
/// crossing = Σ_A left[A] · Σ_B right[B] · Π Blocked(A, v)      over v in B
/// k        = ConflictInHalves + crossing
/// Z        = BothConsistent − crossing = OneHalfQuiet + passing
/// </code>
/// <para>
/// Here passing is the same sum with 1 − Π, which is needed only where the subtraction would lose digits. For one A, the
/// sum over B is folded by Horner's rule, a vertex v at a time. That takes one multiply-add for each B.
/// </para>
/// </remarks>
public static class SplitTotals
{
    /// <summary>If both sweeps started from a unit, this is counted in its square, like the other totals.</summary>
    public static T ConflictInHalves<T>(EndSweep<T> left, EndSweep<T> right, T unit)
        where T : struct, IScalar<T> => (left.Conflict * unit) + (left.Normalizer * right.Conflict);

    public static T BothConsistent<T>(EndSweep<T> left, EndSweep<T> right)
        where T : struct, IScalar<T> => left.Normalizer * right.Normalizer;

    /// <summary>Nothing fires in one half and the other is consistent, so no path needs to cross the middle.</summary>
    public static T OneHalfQuiet<T>(EndSweep<T> left, EndSweep<T> right)
        where T : struct, IScalar<T> => (left.NoneFired * right.Normalizer) + (left.SomeFired * right.NoneFired);

    /// <summary>Joins the blocked sums over the sets without a vertex v and over those with it.</summary>
    /// <param name="without">The first sum.</param>
    /// <param name="with">The second, as yet with no factor for v.</param>
    /// <param name="edges">The edges from A to v.</param>
    public static T FoldBlocked<T>(T without, T with, BlockedOpen<T> edges)
        where T : struct, IScalar<T> => without + (edges.Blocked * with);

    /// <summary>
    /// Joins the open sums over the sets without a vertex v and over the sets with it. An open edge to v settles all sets
    /// that have v, whose total weight is <paramref name="weightWith"/>.
    /// </summary>
    public static T FoldOpen<T>(T without, T with, BlockedOpen<T> edges, T weightWith)
        where T : struct, IScalar<T> => FoldBlocked(without, with, edges) + (edges.Open * weightWith);

    /// <summary>The edges from every subset of some vertices to one other, each taken with some common edges.</summary>
    /// <returns>A table in which bit i of the index stands for the vertex of edge i.</returns>
    public static BlockedOpen<T>[] EdgesBySubset<T>(BlockedOpen<T> common, IEnumerable<BlockedOpen<T>> edges)
        where T : struct, IScalar<T>
    {
        BlockedOpen<T>[] table = [common];
        foreach (BlockedOpen<T> edge in edges)
        {
            table = [.. table, .. table.Select(without => without.And(edge))];
        }

        return table;
    }
}
