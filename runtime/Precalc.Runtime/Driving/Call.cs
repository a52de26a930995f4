using System.Runtime.CompilerServices;
using Precalc.Vectors;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Precalc.Driving;

/// <summary>One method of an evaluator. It checks the caller's spans, and hands them to a job.</summary>
/// <param name="single">The job for one scenario.</param>
/// <param name="inBatch">The job for every scenario of a batch, so that its bits do not depend on its neighbours.</param>
/// <param name="replacesFixedMasses">Whether some kernel reads the fixed masses, and so must be given them.</param>
[SkipLocalsInit]
internal sealed unsafe class Call(Job single, Job inBatch, bool replacesFixedMasses)
{
    private readonly int _vertexCount = single.Graph.VertexCount;
    private readonly int _doubtCount = single.Graph.MassCount - single.Graph.VertexCount;
    private readonly bool _replacesFixedMasses = replacesFixedMasses && single.Graph.HasFixedMasses;
    private readonly int _workLength = single.WorkLength + single.Graph.MassCount;

    public Method Method => single.Method;

    public int RowCount => single.RowCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Totals Run(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> first = default,
        Span<double> second = default,
        Span<int> bestRow = default
    )
    {
        int n = _vertexCount;
        CheckRows(first, second, scenarioCount: 1);
        InputChecks.CheckLength(nameof(p), p.Length, n, n);
        InputChecks.CheckLength(nameof(q), q.Length, _doubtCount, n);

        (double conflict, double normalizer) = (0, 0);
        fixed (double* atP = &GetReference(p))
        fixed (double* atQ = &GetReference(q))
        fixed (double* atFirst = &GetReference(first))
        fixed (double* atSecond = &GetReference(second))
        fixed (int* atBestRow = &GetReference(bestRow))
        {
            var block = new Block
            {
                P = atP,
                Q = atQ,
                Count = 1,
                IsSingleCall = true,
                Conflict = &conflict,
                Normalizer = &normalizer,
                BestRow = atBestRow,
                First = atFirst,
                Second = atSecond,
                Stride = 1,
            };
            if (_workLength <= WorkMemory.Small.Capacity)
            {
                WorkMemory.Small memory;
                RunIn((double*)&memory, ref block);
            }
            else
            {
                RunInWorkMemory(ref block);
            }
        }

        return new Totals(conflict, normalizer);
    }

    public PathRow RunForBestPath(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        (int row, double support, double plausibility) = (0, 0, 0);
        Run(p, q, new(ref support), new(ref plausibility), new(ref row));
        return new PathRow(row, support, plausibility);
    }

    public void RunBatch(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Outputs outputs, Range? scenarios)
    {
        int n = _vertexCount;
        int count = InputChecks.CountScenarios(n, p, q);
        CheckLength("conflict", outputs.Conflict.Length, single.Method is Method.Conflict or Method.Evaluate);
        CheckLength("normalizer", outputs.Normalizer.Length, single.Method is Method.Evaluate or Method.PathGradient);
        CheckLength("row", outputs.BestRow.Length, single.Method is Method.BestPath);
        CheckRows(outputs.First, outputs.Second, count);
        (int start, int end) = InputChecks.BoundsOf(scenarios, count);

        fixed (double* atP = p)
        fixed (double* atQ = q)
        fixed (double* conflict = outputs.Conflict)
        fixed (double* normalizer = outputs.Normalizer)
        fixed (int* bestRow = outputs.BestRow)
        fixed (double* first = outputs.First)
        fixed (double* second = outputs.Second)
        {
            var whole = new Block
            {
                P = atP,
                Q = atQ,
                Count = count,
                Conflict = conflict,
                Normalizer = normalizer,
                BestRow = bestRow,
                First = first,
                Second = second,
                Stride = (nuint)count,
            };
            new Batch(inBatch, whole, _replacesFixedMasses).Run(start, end);
        }

        void CheckLength(string name, int length, bool isWritten) =>
            InputChecks.CheckLength(name, length, isWritten ? count : 0, n);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckRows(Span<double> first, Span<double> second, long scenarioCount)
    {
        long length = scenarioCount * single.RowCount;
        if (single.Method == Method.ConflictGradient)
        {
            InputChecks.CheckLength("gradient", first.Length, length, _vertexCount);
            return;
        }

        InputChecks.CheckLength("support", first.Length, length, _vertexCount);
        InputChecks.CheckLength("plausibility", second.Length, length, _vertexCount);
    }

    private void RunInWorkMemory(ref Block block)
    {
        using var memory = new WorkMemory(stackalloc double[WorkMemory.OnStack(_workLength)], _workLength);
        fixed (double* unaligned = memory)
        {
            RunIn(unaligned, ref block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunIn(double* unaligned, ref Block block)
    {
        block.Work = VectorMemory.Align<double>(unaligned);

        // Nearly always the kernels can read the caller's own masses.
        if (
            _replacesFixedMasses
            || InputChecks.HasSuspect(block.P, _vertexCount)
            || InputChecks.HasSuspect(block.Q, _doubtCount)
        )
        {
            CopyMasses(ref block);
        }

        single.Run(block);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CopyMasses(ref Block block)
    {
        double* masses = block.Work + single.WorkLength;
        new Batch(single, block, _replacesFixedMasses).Gather(scenario: 0, count: 1, masses);
        block.P = masses;
        block.Q = masses + _vertexCount;
    }
}

/// <summary>The spans that a batch is written to. Any that the method lacks is empty.</summary>
internal readonly ref struct Outputs(Span<double> first, Span<double> second)
{
    public Span<double> First { get; } = first;

    public Span<double> Second { get; } = second;

    public Span<double> Conflict { get; init; }

    public Span<double> Normalizer { get; init; }

    public Span<int> BestRow { get; init; }
}
