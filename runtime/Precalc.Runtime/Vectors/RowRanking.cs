namespace Precalc.Vectors;

/// <summary>A table of all paths, with two values in each row. Level 0 is the value to rank by, and level 1 the other.</summary>
internal interface IRankedRows
{
    int Count { get; }

    bool IsAbove(int level, int row, int other);

    /// <summary>Whether the value of a row is too low to tie with that of a higher row.</summary>
    bool IsBelowTie(int level, int row, int higher);
}

/// <summary>Puts the best few rows of a table in order, without sorting the table and without allocating.</summary>
/// <remarks>
/// Closeness is not transitive, so the rows fall into runs that tie with their highest. Each run is ordered by the next
/// level, and at the last level by <see cref="TiedRows.Leads"/>. One pass keeps the highest rows in a heap. If the last
/// run goes on past them, another pass chooses among all the rows of that run, by the next level.
/// </remarks>
internal readonly ref struct RowRanking<TTable>(TTable table)
    where TTable : IRankedRows, allows ref struct
{
    private const int LastLevel = 2;
    private const int NoRow = -1;

    private readonly TTable _table = table;

    /// <param name="best">A place for each rank, and no more than the table has rows.</param>
    public void Fill(Span<int> best)
    {
        Span<int> topsOfRuns = stackalloc int[LastLevel + 1];
        for (int level = 0; !best.IsEmpty; level++)
        {
            int runnerUp = KeepHighest(best, topsOfRuns[..level]);
            (int lastRun, int top) = Order(best, level);
            bool runGoesOn = runnerUp != NoRow && level < LastLevel && !_table.IsBelowTie(level, runnerUp, top);
            best = runGoesOn ? best[lastRun..] : [];
            topsOfRuns[level] = top;
        }
    }

    /// <summary>Chooses among the rows that are in one run of each earlier level. Returns the highest that it left out.</summary>
    private int KeepHighest(Span<int> heap, scoped ReadOnlySpan<int> topsOfRuns)
    {
        int level = topsOfRuns.Length;
        int row = 0;
        for (int kept = 0; kept < heap.Length; row++)
        {
            heap[kept] = row;
            kept += IsInRuns(row, topsOfRuns) ? 1 : 0;
        }

        MakeHeap(heap, level);
        int runnerUp = NoRow;
        for (; row < _table.Count; row++)
        {
            if ((runnerUp != NoRow && !IsAbove(level, row, runnerUp)) || !IsInRuns(row, topsOfRuns))
            {
                continue;
            }

            runnerUp = row;
            if (IsAbove(level, row, heap[0]))
            {
                (runnerUp, heap[0]) = (heap[0], row);
                Sink(heap, level, place: 0);
            }
        }

        return runnerUp;
    }

    /// <summary>Returns the place where the last run starts, and its highest row.</summary>
    private (int Start, int Top) Order(Span<int> rows, int level)
    {
        MakeHeap(rows, level);
        for (int end = rows.Length - 1; end > 0; end--)
        {
            (rows[0], rows[end]) = (rows[end], rows[0]);
            Sink(rows[..end], level, place: 0);
        }

        (int Start, int Top) lastRun = default;
        for (int start = 0, end = 1; level < LastLevel && start < rows.Length; end++)
        {
            if (end == rows.Length || _table.IsBelowTie(level, rows[end], rows[start]))
            {
                lastRun = (start, rows[start]);
                Order(rows[start..end], level + 1);
                start = end;
            }
        }

        return lastRun;
    }

    private bool IsInRuns(int row, scoped ReadOnlySpan<int> tops)
    {
        for (int level = 0; level < tops.Length; level++)
        {
            if (_table.IsAbove(level, row, tops[level]) || _table.IsBelowTie(level, row, tops[level]))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsAbove(int level, int row, int other) =>
        level == LastLevel ? TiedRows.Leads(row, other) : _table.IsAbove(level, row, other);

    /// <summary>The lowest row comes first.</summary>
    private void MakeHeap(Span<int> rows, int level)
    {
        for (int place = (rows.Length / 2) - 1; place >= 0; place--)
        {
            Sink(rows, level, place);
        }
    }

    private void Sink(Span<int> heap, int level, int place)
    {
        for (int child = (2 * place) + 1; child < heap.Length; place = child, child = (2 * place) + 1)
        {
            bool secondIsLower = child + 1 < heap.Length && IsAbove(level, heap[child], heap[child + 1]);
            child += secondIsLower ? 1 : 0;
            if (!IsAbove(level, heap[place], heap[child]))
            {
                return;
            }

            (heap[place], heap[child]) = (heap[child], heap[place]);
        }
    }
}
