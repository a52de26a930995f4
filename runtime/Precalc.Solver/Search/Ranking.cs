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

    /// <summary>
    /// The best row in an evaluator's table of all paths, whose rows are <paramref name="stride"/> apart.
    /// </summary>
    public static int BestRow(ReadOnlySpan<double> values, int rowCount, int stride)
    {
        double highest = 0;
        for (int row = 0; row < rowCount; row++)
        {
            highest = double.MaxNative(highest, values[row * stride]);
        }

        // The empty path, in row 0, loses every tie, so it stays only if no other path is among the best.
        int best = 0;
        double lowestTied = highest * TiedRows.TiedShare;
        for (int row = 1; row < rowCount; row++)
        {
            if (values[row * stride] >= lowestTied && TiedRows.Leads(row, best))
            {
                best = row;
            }
        }

        return best;
    }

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
            WideDouble lowestTied = valueOf(sorted[start]) * WideDouble.From(TiedRows.TiedShare);
            int firstLower = sorted.FindIndex(start, entry => valueOf(entry) < lowestTied);
            int end = firstLower < 0 ? sorted.Count : firstLower;
            sorted.Sort(start, end - start, byTieRule);
            start = end;
        }

        return sorted;
    }

    private static int HighestFirst(WideDouble x, WideDouble y)
    {
        if (x > y)
        {
            return -1;
        }

        return x < y ? 1 : 0;
    }
}
