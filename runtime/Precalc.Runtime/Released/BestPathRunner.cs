using System.ComponentModel;
using System.Runtime.CompilerServices;
using Precalc.Driving;
using static System.Runtime.InteropServices.MemoryMarshal;
using static Precalc.Released.ReleasedCalls;

namespace Precalc.CompilerServices;

/// <summary>Finds the best path in an evaluator's table. For emitted code of format version 2 only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class BestPathRunner
{
    private static readonly ConditionalWeakTable<Evaluator, Call> SingleCalls = [];
    private static readonly ConditionalWeakTable<Evaluator, Call> Batches = [];

    /// <summary>One scenario.</summary>
    public static PathRow Run(Evaluator evaluator, ReadOnlySpan<double> p, ReadOnlySpan<double> q) =>
        SingleCalls.GetValue(evaluator, key => CallOf(key, isBatch: false)).RunForBestPath(p, q);

    /// <summary>A batch.</summary>
    public static void RunBatch(
        Evaluator evaluator,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<int> row,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios
    ) =>
        Batches
            .GetValue(evaluator, key => CallOf(key, isBatch: true))
            .RunBatch(p, q, new(support, plausibility) { BestRow = row }, scenarios);

    private static Call CallOf(Evaluator evaluator, bool isBatch) =>
        Make(Method.BestPath, Graph.Of(evaluator.Shape), lanes =>
            new(lanes) { Table = new TableOf(evaluator, lanes, isBatch) }
        );

    /// <summary>Code of format version 2 hands over no kernel, so the evaluator's public methods stand in for one.</summary>
    private sealed class TableOf(Evaluator evaluator, int lanes, bool isBatch)
        : RowKernel(evaluator.Shape.RowCount, 2 * lanes, unit: 1)
    {
        public override void Run(
            ref double credibilities,
            ref double doubts,
            ref double workArea,
            ref double first,
            ref double second,
            nuint stride
        )
        {
            int n = evaluator.Shape.VertexCount;
            Span<double> p = CreateSpan(ref credibilities, n * lanes);
            Span<double> q = CreateSpan(ref doubts, (MassId.Count(n) - n) * lanes);
            Span<double> totals = CreateSpan(ref workArea, 2 * lanes);
            Span<double> support = CreateSpan(ref first, RowCount * lanes);
            Span<double> plausibility = CreateSpan(ref second, RowCount * lanes);
            if (isBatch)
            {
                evaluator.EvaluateBatch(p, q, totals[..lanes], totals[lanes..], support, plausibility);
            }
            else
            {
                evaluator.Evaluate(p, q, support, plausibility);
            }
        }
    }
}
