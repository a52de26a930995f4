using System.Runtime.InteropServices;
using Precalc.Recurrences.Numbers;
using Precalc.Vectors;

namespace Precalc.Solver.Search;

/// <summary>The order of paths: best first, ties by their other value, and then by the <see cref="TieRule"/>.</summary>
internal static class Ranking
{
    public static RankBy Other(RankBy by) => by == RankBy.Support ? RankBy.Plausibility : RankBy.Support;

    public static List<Belief> Sorted(IEnumerable<Belief> paths, RankBy by) =>
        Sorted(
            paths,
            belief => (VertexPath)belief.Proposition,
            [belief => ValueOf(belief, by), belief => ValueOf(belief, Other(by))]
        );

    /// <summary>Without <paramref name="otherOf"/>, ties go straight to the rule.</summary>
    public static List<ValuedPath> Sorted(IEnumerable<ValuedPath> paths, Func<VertexPath, Bounds>? otherOf = null) =>
        Sorted(
            paths,
            entry => entry.Path,
            [entry => entry.Value.Middle, entry => otherOf?.Invoke(entry.Path).Middle ?? WideDouble.Zero]
        );

    public static WideDouble LowestTiedWith(WideDouble value) => value * WideDouble.From(TiedRows.TiedShare);

    public static int HighestFirst(WideDouble x, WideDouble y)
    {
        if (x > y)
        {
            return -1;
        }

        return x < y ? 1 : 0;
    }

    private static WideDouble ValueOf(Belief belief, RankBy by) =>
        (by == RankBy.Support ? belief.Support : belief.Plausibility).Bounds.Middle;

    private static List<T> Sorted<T>(IEnumerable<T> entries, Func<T, VertexPath> pathOf, Func<T, WideDouble>[] values)
    {
        List<T> sorted = [.. entries];
        Sort(CollectionsMarshal.AsSpan(sorted), pathOf, values);
        return sorted;
    }

    private static void Sort<T>(Span<T> entries, Func<T, VertexPath> pathOf, ReadOnlySpan<Func<T, WideDouble>> values)
    {
        if (values.IsEmpty || entries.Length == 1)
        {
            entries.Sort((x, y) => TieRule.Compare(pathOf(x), pathOf(y)));
            return;
        }

        WideDouble[] keys = [.. entries.ToArray().Select(values[0])];
        keys.AsSpan().Sort(entries, HighestFirst);

        // Closeness is not transitive, so each run that ties with its first is ordered on its own.
        for (int start = 0, end = 1; start < keys.Length; end++)
        {
            if (end == keys.Length || keys[end] < LowestTiedWith(keys[start]))
            {
                Sort(entries[start..end], pathOf, values[1..]);
                start = end;
            }
        }
    }
}
