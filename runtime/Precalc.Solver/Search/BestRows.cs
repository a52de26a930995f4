using Precalc.Recurrences.Numbers;
using Precalc.Vectors;

namespace Precalc.Solver.Search;

/// <summary>Picks the best rows of a table of all paths, without sorting it.</summary>
internal static class BestRows
{
    /// <summary>The rows that <see cref="Ranking"/> would put first, in no order.</summary>
    public static IEnumerable<int> Of(int rowCount, int count, Func<int, RankBy, WideDouble> table, RankBy by) =>
        Of(Enumerable.Range(0, rowCount), count, [row => table(row, by), row => table(row, Ranking.Other(by))]);

    private static IEnumerable<int> Of(IEnumerable<int> rows, int count, Func<int, WideDouble>[] values)
    {
        if (values is not [var valueOf, .. var others])
        {
            return First(
                rows,
                count,
                Comparer<int>.Create((x, y) => TieRule.Compare(TiedRows.Leads(x, y), TiedRows.Leads(y, x)))
            );
        }

        var byValue = Comparer<int>.Create((x, y) => Ranking.HighestFirst(valueOf(x), valueOf(y)));
        int[] highest = [.. First(rows, count, byValue).Order(byValue)];

        // The last run of tied rows may go on past the count, and then the next value says which are in.
        int runStart = 0;
        for (int rank = 1; rank < highest.Length; rank++)
        {
            if (valueOf(highest[rank]) < Ranking.LowestTiedWith(valueOf(highest[runStart])))
            {
                runStart = rank;
            }
        }

        WideDouble top = valueOf(highest[runStart]);
        WideDouble bottom = Ranking.LowestTiedWith(top);
        int[] run = [.. rows.Where(row => !(valueOf(row) > top || valueOf(row) < bottom))];
        return [.. highest[..runStart], .. Of(run, count - runStart, others)];
    }

    private static IEnumerable<int> First(IEnumerable<int> rows, int count, Comparer<int> order)
    {
        var lastAtHead = new PriorityQueue<int, int>(Comparer<int>.Create((x, y) => order.Compare(y, x)));
        foreach (int row in rows)
        {
            if (lastAtHead.Count < count)
            {
                lastAtHead.Enqueue(row, row);
            }
            else
            {
                lastAtHead.EnqueueDequeue(row, row);
            }
        }

        return lastAtHead.UnorderedItems.Select(entry => entry.Element);
    }
}
