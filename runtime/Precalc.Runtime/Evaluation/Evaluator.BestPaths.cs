using System.Runtime.CompilerServices;
using Precalc.Memory;
using Precalc.Vectors;

namespace Precalc;

public abstract partial class Evaluator
{
    /// <summary>
    /// Fills a span with the paths of most support, the best first. Ties are broken as in <see cref="BestPath"/>.
    /// </summary>
    /// <returns>The number of paths written: the length of the span, or 2ⁿ if that is less.</returns>
    /// <exception cref="TotalConflictException">The normalizer is 0.</exception>
    /// <exception cref="NotSupportedException">The evaluator is not one of all paths.</exception>
    [SkipLocalsInit]
    public unsafe int BestPaths(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<PathRow> best)
    {
        int pathCount = Shape.HasAllPaths ? 1 << Shape.VertexCount : throw NoBestPath();
        int count = Math.Min(best.Length, pathCount);
        int rowCount = Shape.RowCount;
        int length = (2 * rowCount) + ((count + 1) * sizeof(int) / sizeof(double));
        using var memory = new WorkMemory(stackalloc double[WorkMemory.OnStack(length)], length);
        fixed (double* unaligned = memory)
        {
            double* work = VectorMemory.Align<double>(unaligned);
            var support = new Span<double>(work, rowCount);
            var plausibility = new Span<double>(work + rowCount, rowCount);
            var rows = new Span<int>(work + (2 * rowCount), count);
            Evaluate(p, q, support, plausibility);
            new RowRanking<BySupport>(new BySupport(work, work + rowCount, pathCount)).Fill(rows);
            for (int rank = 0; rank < count; rank++)
            {
                best[rank] = new PathRow(rows[rank], support[rows[rank]], plausibility[rows[rank]]);
            }
        }

        return count;
    }

    private readonly unsafe struct BySupport(double* support, double* plausibility, int count) : IRankedRows
    {
        public int Count => count;

        public bool IsAbove(int level, int row, int other) => Values(level)[row] > Values(level)[other];

        public bool IsBelowTie(int level, int row, int higher) =>
            Values(level)[row] < TiedRows.TiedShare * Values(level)[higher];

        private double* Values(int level) => level == 0 ? support : plausibility;
    }
}
