using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Precalc.Vectors;

namespace Precalc.CompilerServices;

/// <summary>The loop over a batch, with a scenario in each lane.</summary>
/// <remarks>
/// The caller's spans have a row for each quantity, so the masses of one scenario lie far apart. For each block of
/// scenarios, a vector of every row is gathered into one work area, laid out as p, q and then the kernels' scratch.
/// The kernels read their inputs there at constant offsets, and store their results straight into the caller's rows.
/// </remarks>
[SkipLocalsInit]
internal readonly unsafe ref struct Batch<TConflict, TNormalizer, TTable>(
    SplitRunner? split,
    int n,
    ReadOnlySpan<double> p,
    ReadOnlySpan<double> q,
    Span<double> conflict,
    Span<double> normalizer,
    Span<double> support,
    Span<double> plausibility
)
    where TConflict : struct, IKernel
    where TNormalizer : struct, IKernel
    where TTable : struct, IKernel
{
    private readonly ReadOnlySpan<double> _p = p;
    private readonly ReadOnlySpan<double> _q = q;
    private readonly Span<double> _conflict = conflict;
    private readonly Span<double> _normalizer = normalizer;
    private readonly Span<double> _support = support;
    private readonly Span<double> _plausibility = plausibility;

    /// <summary>Checks the lengths of the spans, and returns the bounds of a range of scenarios.</summary>
    public (int Start, int End) Check(Range? scenarios)
    {
        long count = InputChecks.CountScenarios(n, _p, _q);

        // The gradient of the conflict takes the conflict's place, with a row for each mass.
        string conflictName = TConflict.Rows > 1 ? "gradient" : nameof(conflict);

        InputChecks.CheckLength(conflictName, _conflict.Length, count * TConflict.Rows, n);
        InputChecks.CheckLength(nameof(normalizer), _normalizer.Length, count * TNormalizer.Rows, n);
        InputChecks.CheckLength(nameof(support), _support.Length, count * TTable.Rows, n);
        InputChecks.CheckLength(nameof(plausibility), _plausibility.Length, count * TTable.Rows, n);
        (int start, int length) = (scenarios ?? Range.All).GetOffsetAndLength((int)count);
        return (start, start + length);
    }

    /// <summary>Runs some scenarios in the widest vector that they fill, if they fill one.</summary>
    public bool TryRunInLanes(int start, int end)
    {
        if (Vector512.IsHardwareAccelerated && end - start >= Vector512<double>.Count)
        {
            Run<Width512, Vector512<double>>(start, end);
            return true;
        }

        if (Vector.IsHardwareAccelerated && end - start >= Vector<double>.Count)
        {
            Run<NativeWidth, Vector<double>>(start, end);
            return true;
        }

        return false;
    }

    /// <summary>Runs the scenarios from start up to end, which must fill at least one vector.</summary>
    public void Run<TWidth, TVector>(int start, int end)
        where TWidth : struct, IVectorWidth<TVector>
        where TVector : unmanaged
    {
        int length = WorkAreaLength(VectorMemory.LaneCount<TVector>());
        double[]? rented = length > ScalarRunner.MaxStackDoubles ? ArrayPool<double>.Shared.Rent(length) : null;
        Span<double> workArea = rented is null ? stackalloc double[length] : rented;
        fixed (double* unaligned = workArea)
        {
            RunBlocks<TWidth, TVector>(VectorMemory.Align<TVector>(unaligned), start, end);
        }

        if (rented is not null)
        {
            ArrayPool<double>.Shared.Return(rented);
        }
    }

    private int WorkAreaLength(int lanes)
    {
        // Slot 0 takes 1/Z, also for a kernel that has no slots.
        int slots = 1 + Math.Max(TConflict.Slots, Math.Max(TNormalizer.Slots, TTable.Slots));
        int scalarResults = lanes == 1 ? 2 * (TConflict.Rows + TNormalizer.Rows + TTable.Rows) : 0;
        int scratch = Math.Max((slots * lanes) + scalarResults, split?.WorkAreaLength(lanes) ?? 0);
        return (MassId.Count(n) * lanes) + scratch + (2 * VectorMemory.DoublesPerCacheLine);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunBlocks<TWidth, TVector>(TVector* p, int start, int end)
        where TWidth : struct, IVectorWidth<TVector>
        where TVector : unmanaged
    {
        int lanes = VectorMemory.LaneCount<TVector>();
        nuint stride = (nuint)(_p.Length / n);
        TVector* q = p + n;
        TVector* endOfMasses = q + MassId.DoubtCount(n);
        TVector* scratch = VectorMemory.Align<TVector>(endOfMasses);
        for (int next = start; next < end; next += lanes)
        {
            // The last block overlaps the one before it, so no lane is ever idle or outside the batch.
            int block = Math.Min(next, end - lanes);
            TVector marks = Gather<TWidth, TVector>(ref At(_p, block), stride, p, q, marks: default);
            marks = Gather<TWidth, TVector>(ref At(_q, block), stride, q, endOfMasses, marks);
            if (TWidth.AnySignBit(marks))
            {
                for (int scenario = block; scenario < block + lanes; scenario++)
                {
                    InputChecks.CheckEachMass(n, _p, _q, scenario, scenarioCount: (int)stride);
                }
            }

            ref double conflict = ref At(_conflict, block);
            ref double normalizer = ref At(_normalizer, block);
            if (typeof(TConflict) == typeof(FromSplit) || typeof(TNormalizer) == typeof(FromSplit))
            {
                split!.RunLanes(
                    (double*)p,
                    (double*)scratch,
                    MemoryMarshal.CreateSpan(ref conflict, TConflict.Rows * lanes),
                    MemoryMarshal.CreateSpan(ref normalizer, TNormalizer.Rows * lanes)
                );
            }
            else
            {
                RunKernel<TConflict, TVector>(p, q, scratch, ref conflict, ref conflict, stride);
                RunKernel<TNormalizer, TVector>(p, q, scratch, ref normalizer, ref normalizer, stride);
            }

            if (TTable.Rows > 0)
            {
                // A scale of 0 gives a scenario in total conflict the zeros that the contract promises.
                scratch[0] = TWidth.ReciprocalOrZero(
                    VectorMemory.Load<TVector>(ref normalizer),
                    Evaluator.SmallestNormalizer
                );
                RunKernel<TTable, TVector>(
                    p,
                    q,
                    scratch,
                    ref At(_support, block),
                    ref At(_plausibility, block),
                    stride
                );
            }
        }
    }

    /// <summary>A scenario's place in the first row. The span of a kernel that is not run is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double At(ReadOnlySpan<double> rows, int scenario) =>
        ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), rows.IsEmpty ? 0 : scenario);

    /// <summary>Copies a vector of each row to adjacent slots, and marks the lanes that may not hold masses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Gather<TWidth, TVector>(
        ref double source,
        nuint stride,
        TVector* target,
        TVector* end,
        TVector marks
    )
        where TWidth : struct, IVectorWidth<TVector>
        where TVector : unmanaged
    {
        for (nuint offset = 0; target < end; target++, offset += stride)
        {
            TVector masses = VectorMemory.Load<TVector>(ref Unsafe.Add(ref source, offset));
            *target = masses;
            marks = InputChecks.MarkSuspects<TWidth, TVector>(marks, masses);
        }

        return marks;
    }

    /// <summary>Picks the kernel's form for a width. The JIT keeps only the branch that applies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RunKernel<TKernel, TVector>(
        TVector* p,
        TVector* q,
        TVector* scratch,
        ref double first,
        ref double second,
        nuint stride
    )
        where TKernel : struct, IKernel
        where TVector : unmanaged
    {
        if (typeof(TVector) == typeof(Vector512<double>))
        {
            TKernel.Run(
                ref *(Vector512<double>*)p,
                ref *(Vector512<double>*)q,
                ref *(Vector512<double>*)scratch,
                ref first,
                ref second,
                stride
            );
        }
        else if (typeof(TVector) == typeof(Vector<double>))
        {
            TKernel.Run(
                ref *(Vector<double>*)p,
                ref *(Vector<double>*)q,
                ref *(Vector<double>*)scratch,
                ref first,
                ref second,
                stride
            );
        }
        else
        {
            RunScalarKernel<TKernel>((double*)p, (double*)q, (double*)scratch, ref first, ref second, stride);
        }
    }

    /// <summary>
    /// The scalar form writes adjacent rows, so they pass through the scratch after the kernel's own slots.
    /// </summary>
    private static void RunScalarKernel<TKernel>(
        double* p,
        double* q,
        double* scratch,
        ref double first,
        ref double second,
        nuint stride
    )
        where TKernel : struct, IKernel
    {
        // In a batch of one, the caller's rows are adjacent too.
        if (stride == 1 && !Unsafe.AreSame(ref first, ref second))
        {
            TKernel.Run(ref *p, ref *q, ref *scratch, ref first, ref second);
            return;
        }

        double* firstRows = scratch + TKernel.Slots;
        double* secondRows = firstRows + TKernel.Rows;
        TKernel.Run(ref *p, ref *q, ref *scratch, ref *firstRows, ref *secondRows);
        for (nuint row = 0; row < (nuint)TKernel.Rows; row++)
        {
            // In this order, so that a kernel with one output may be given it twice.
            Unsafe.Add(ref second, row * stride) = secondRows[row];
            Unsafe.Add(ref first, row * stride) = firstRows[row];
        }
    }
}
