using Precalc.Recurrences.Numbers;
using Precalc.Vectors;

namespace Precalc.Solver.Search;

/// <summary>Picks the best rows of a table of all paths.</summary>
internal static class BestRows
{
    /// <summary>The rows that <see cref="Ranking"/> would put first.</summary>
    public static int[] Of(int rowCount, int count, Func<int, RankBy, WideDouble> valueOf, RankBy by)
    {
        int[] best = new int[Math.Min(count, rowCount)];
        new RowRanking<Table>(new Table(rowCount, valueOf, by)).Fill(best);
        return best;
    }

    private readonly struct Table(int count, Func<int, RankBy, WideDouble> valueOf, RankBy by) : IRankedRows
    {
        public int Count => count;

        public bool IsAbove(int level, int row, int other) => Value(level, row) > Value(level, other);

        public bool IsBelowTie(int level, int row, int higher) =>
            Value(level, row) < Ranking.LowestTiedWith(Value(level, higher));

        private WideDouble Value(int level, int row) => valueOf(row, level == 0 ? by : Ranking.Other(by));
    }
}
