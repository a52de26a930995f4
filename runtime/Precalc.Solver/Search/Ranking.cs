using Precalc.Recurrences.Numbers;
using Precalc.Vectors;

namespace Precalc.Solver.Search;

/// <summary>The order of paths: best first, and then by the <see cref="TieRule"/>.</summary>
internal static class Ranking
{
    public static List<Belief> Sorted(IEnumerable<Belief> paths, RankBy by) =>
        Sorted(paths, belief => (VertexPath)belief.Proposition, belief => ValueOf(belief, by).Bounds.Middle);

    public static List<ValuedPath> Sorted(IEnumerable<ValuedPath> paths) =>
        Sorted(paths, entry => entry.Path, entry => entry.Value.Middle);

    public static WideDouble LowestTiedWith(WideDouble value) => value * WideDouble.From(TiedRows.TiedShare);

    private static Estimate ValueOf(Belief belief, RankBy by) =>
        by == RankBy.Support ? belief.Support : belief.Plausibility;

    private static List<T> Sorted<T>(IEnumerable<T> entries, Func<T, VertexPath> pathOf, Func<T, WideDouble> valueOf)
    {
        List<T> sorted = [.. entries];
        sorted.Sort((x, y) => HighestFirst(valueOf(x), valueOf(y)));

        // Closeness is not transitive, so each run that ties with its first is ordered in a second pass.
        var byTieRule = Comparer<T>.Create((x, y) => TieRule.Compare(pathOf(x), pathOf(y)));
        int start = 0;
        while (start < sorted.Count)
        {
            WideDouble lowestTied = LowestTiedWith(valueOf(sorted[start]));
            int firstLower = sorted.FindIndex(start, entry => valueOf(entry) < lowestTied);
            int end = firstLower < 0 ? sorted.Count : firstLower;
            sorted.Sort(start, end - start, byTieRule);
            start = end;
        }

        return sorted;
    }

    public static int HighestFirst(WideDouble x, WideDouble y)
    {
        if (x > y)
        {
            return -1;
        }

        return x < y ? 1 : 0;
    }
}
