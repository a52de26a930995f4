using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using Precalc.Vectors;

namespace Precalc.CompilerServices;

/// <summary>Finds the best path in a table that is lent by the shared pool. For emitted code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public static class BestPathRunner
{
    /// <summary>The scenarios of a batch that are evaluated together. They fill the widest vector.</summary>
    private const int BlockLength = 8;

    /// <summary>The tables of a block of larger graphs outgrow the caches, so those are quicker one by one.</summary>
    private const int MostVerticesForBlocks = 12;

    /// <summary>One scenario.</summary>
    public static PathRow Run(Evaluator evaluator, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        ArgumentNullException.ThrowIfNull(evaluator);
        int rowCount = evaluator.Shape.RowCount;
        double[] table = ArrayPool<double>.Shared.Rent(2 * rowCount);
        try
        {
            Span<double> support = table.AsSpan(0, rowCount);
            Span<double> plausibility = table.AsSpan(rowCount, rowCount);
            evaluator.Evaluate(p, q, support, plausibility);

            int row = 0;
            TiedRows.FindBest(support[..(1 << evaluator.Shape.VertexCount)], plausibility, new Span<int>(ref row));
            return new PathRow(row, support[row], plausibility[row]);
        }
        finally
        {
            // Total conflict is an ordinary outcome, and the table may be hundreds of megabytes.
            ArrayPool<double>.Shared.Return(table);
        }
    }

    /// <summary>A batch.</summary>
    public static void RunBatch(
        Evaluator evaluator,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<int> row,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios
    )
    {
        ArgumentNullException.ThrowIfNull(evaluator);
        int n = evaluator.Shape.VertexCount;
        int count = InputChecks.CountScenarios(n, p, q);
        InputChecks.CheckLength(nameof(row), row.Length, count, n);
        InputChecks.CheckLength(nameof(support), support.Length, count, n);
        InputChecks.CheckLength(nameof(plausibility), plausibility.Length, count, n);
        (int start, int length) = (scenarios ?? Range.All).GetOffsetAndLength(count);

        int blockLength = n <= MostVerticesForBlocks && length >= BlockLength ? BlockLength : 1;
        Span<double> masses = stackalloc double[MassId.Count(n) * blockLength];
        var batch = new SerialBatch(n, p, q);
        Span<PathRow> best = stackalloc PathRow[blockLength];
        for (int next = start; next < start + length; next += blockLength)
        {
            // The last block overlaps the one before it.
            int first = Math.Min(next, start + length - blockLength);
            batch.Gather(first, masses);
            RunBlock(evaluator, masses[..(n * blockLength)], masses[(n * blockLength)..], best);
            for (int lane = 0; lane < blockLength; lane++)
            {
                (row[first + lane], support[first + lane], plausibility[first + lane]) = best[lane];
            }
        }
    }

    private static void RunBlock(
        Evaluator evaluator,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<PathRow> best
    )
    {
        var none = new PathRow(Row: -1, Support: 0, Plausibility: 0);
        int length = evaluator.Shape.RowCount * best.Length;
        double[] table = ArrayPool<double>.Shared.Rent(2 * length);
        Span<double> normalizer = stackalloc double[best.Length];
        Span<int> rows = stackalloc int[best.Length];
        evaluator.EvaluateBatch(
            p,
            q,
            conflict: stackalloc double[best.Length],
            normalizer,
            table.AsSpan(0, length),
            table.AsSpan(length, length)
        );
        TiedRows.FindBest(table.AsSpan(0, best.Length << evaluator.Shape.VertexCount), table.AsSpan(length), rows);
        for (int lane = 0; lane < best.Length; lane++)
        {
            int place = (rows[lane] * best.Length) + lane;
            best[lane] = normalizer[lane] == 0 ? none : new PathRow(rows[lane], table[place], table[length + place]);
        }

        ArrayPool<double>.Shared.Return(table);
    }
}
