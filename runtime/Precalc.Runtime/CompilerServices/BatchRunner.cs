using System.Buffers;
using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Precalc.CompilerServices;

/// <summary>Checks a batch and runs kernels on it, a scenario in each vector lane. For emitted code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public static unsafe class BatchRunner
{
    /// <summary>Below this, terms of Z may have underflowed. Up to 18 vertices only total conflict gets here.</summary>
    internal const double SmallestNormalizer = 1e-300;

    private const int CacheLine = 64;

    /// <summary>Runs up to three kernels on each block of scenarios. The last is a normalising one.</summary>
    public static void Run<TConflict, TNormalizer, TTable>(
        int n,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios
    )
        where TConflict : struct, IKernel
        where TNormalizer : struct, IKernel
        where TTable : struct, IKernel
    {
        long count = p.Length / n;
        if (count * n != p.Length)
        {
            throw new InvalidInputException(
                $"p has {p.Length} elements, but this evaluator needs {n} for each scenario."
            );
        }

        InputChecks.CheckLength(nameof(q), q.Length, count * (n * (n - 1) / 2), n);
        InputChecks.CheckLength(
            TConflict.Rows > 1 ? "gradient" : nameof(conflict),
            conflict.Length,
            count * TConflict.Rows,
            n
        );
        InputChecks.CheckLength(nameof(normalizer), normalizer.Length, count * TNormalizer.Rows, n);
        InputChecks.CheckLength(nameof(support), support.Length, count * TTable.Rows, n);
        InputChecks.CheckLength(nameof(plausibility), plausibility.Length, count * TTable.Rows, n);
        (int start, int length) = (scenarios ?? Range.All).GetOffsetAndLength((int)count);

        var batch = new Batch<TConflict, TNormalizer, TTable>(n, p, q, conflict, normalizer, support, plausibility);
        if (Vector512.IsHardwareAccelerated && length >= Vector512<double>.Count)
        {
            batch.Run<WideLanes, Vector512<double>>(start, start + length);
        }
        else if (Vector.IsHardwareAccelerated && length >= Vector<double>.Count)
        {
            batch.Run<NativeLanes, Vector<double>>(start, start + length);
        }
        else
        {
            batch.Run<OneLane, double>(start, start + length);
        }
    }

    private readonly ref struct Batch<TConflict, TNormalizer, TTable>(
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

        public void Run<TLanes, TVector>(int start, int end)
            where TLanes : struct, ILanes<TVector>
            where TVector : unmanaged
        {
            int lanes = sizeof(TVector) / sizeof(double);
            int slots = 1 + Math.Max(TConflict.Slots, Math.Max(TNormalizer.Slots, TTable.Slots));
            int passingRows = lanes == 1 ? 2 * (TConflict.Rows + TNormalizer.Rows + TTable.Rows) : 0;
            int doubles = (((n * (n + 1) / 2) + slots) * lanes) + passingRows + (CacheLine / sizeof(double));
            double[]? rented = doubles > ScalarRunner.MaxStackDoubles ? ArrayPool<double>.Shared.Rent(doubles) : null;
            Span<double> memory = rented is null ? stackalloc double[doubles] : rented;
            fixed (double* unaligned = memory)
            {
                RunBlocks<TLanes, TVector>((TVector*)(((nint)unaligned + CacheLine - 1) & -CacheLine), start, end);
            }

            if (rented is not null)
            {
                ArrayPool<double>.Shared.Return(rented);
            }
        }

        /// <summary>Copies a vector of each row to adjacent slots, and returns the signs that screen them.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TVector Gather<TLanes, TVector>(
            ref double source,
            nuint stride,
            TVector* target,
            TVector* end,
            TVector signs
        )
            where TLanes : struct, ILanes<TVector>
            where TVector : unmanaged
        {
            for (nuint offset = 0; target < end; target++, offset += stride)
            {
                TVector masses = Load<TVector>(ref Unsafe.Add(ref source, offset));
                *target = masses;
                signs = TLanes.Screen(signs, masses);
            }

            return signs;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TVector Load<TVector>(ref double source)
            where TVector : unmanaged => Unsafe.ReadUnaligned<TVector>(ref Unsafe.As<double, byte>(ref source));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ref double At(ReadOnlySpan<double> rows, int scenario) =>
            ref Unsafe.Add(ref GetReference(rows), rows.IsEmpty ? 0 : scenario);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void RunBlocks<TLanes, TVector>(TVector* p, int start, int end)
            where TLanes : struct, ILanes<TVector>
            where TVector : unmanaged
        {
            int lanes = sizeof(TVector) / sizeof(double);
            nuint stride = (nuint)(_p.Length / n);
            TVector* q = p + n;
            TVector* scratch = q + (n * (n - 1) / 2);
            for (int next = start; next < end; next += lanes)
            {
                // The last block overlaps the one before it, so no lane is ever idle or outside the batch.
                int block = Math.Min(next, end - lanes);
                TVector signs = Gather<TLanes, TVector>(ref At(_p, block), stride, p, q, default);
                if (TLanes.AnySign(Gather<TLanes, TVector>(ref At(_q, block), stride, q, scratch, signs)))
                {
                    for (int scenario = block; scenario < block + lanes; scenario++)
                    {
                        InputChecks.CheckEachMass(n, _p, _q, scenario, (int)stride);
                    }
                }

                ref double conflict = ref At(_conflict, block);
                ref double normalizer = ref At(_normalizer, block);
                TLanes.Run<TConflict>(ref *p, ref *q, ref *scratch, ref conflict, ref conflict, stride);
                TLanes.Run<TNormalizer>(ref *p, ref *q, ref *scratch, ref normalizer, ref normalizer, stride);
                if (TTable.Rows > 0)
                {
                    *scratch = TLanes.Scale(Load<TVector>(ref normalizer));
                    TLanes.Run<TTable>(
                        ref *p,
                        ref *q,
                        ref *scratch,
                        ref At(_support, block),
                        ref At(_plausibility, block),
                        stride
                    );
                }
            }
        }
    }
}
