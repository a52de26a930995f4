using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using Precalc.Vectors;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Precalc.CompilerServices;

/// <summary>Checks one scenario and runs kernels on it. For emitted code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public static class ScalarRunner
{
    /// <summary>
    /// Larger scratch comes from the shared pool, since some platforms give a thread 512 KiB of stack.
    /// </summary>
    internal const int MaxStackDoubles = 16 * 1024;

    /// <summary>Runs a kernel that has one result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Value<TKernel>(int n, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
        where TKernel : struct, IKernel
    {
        InputChecks.CheckScenario(n, p, q);
        return RunForValue<TKernel>(p, q);
    }

    /// <summary>Runs a kernel that has a result for each mass.</summary>
    public static void Gradient<TKernel>(int n, ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient)
        where TKernel : struct, IKernel
    {
        InputChecks.CheckLength(nameof(gradient), gradient.Length, TKernel.Rows, n);
        InputChecks.CheckScenario(n, p, q);
        RunWithScratch<TKernel>(
            ref GetReference(p),
            ref GetReference(q),
            inverse: default,
            ref GetReference(gradient),
            ref GetReference(gradient)
        );
    }

    /// <summary>Runs the kernels of the conflict and the normalizer, and then a normalising one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Totals Table<TConflict, TNormalizer, TTable>(
        int n,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    )
        where TConflict : struct, IKernel
        where TNormalizer : struct, IKernel
        where TTable : struct, IKernel
    {
        InputChecks.CheckLength(nameof(support), support.Length, TTable.Rows, n);
        InputChecks.CheckLength(nameof(plausibility), plausibility.Length, TTable.Rows, n);
        double normalizer = Value<TNormalizer>(n, p, q);
        if (normalizer < Evaluator.SmallestNormalizer)
        {
            throw SmallNormalizer.Refusal(isTotalConflict: true);
        }

        Normalise<TTable>(p, q, new InverseNormalizer(1 / normalizer, Rest: 1), support, plausibility);
        return new Totals(RunForValue<TConflict>(p, q), normalizer);
    }

    /// <summary>Runs a normalising kernel on checked spans.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Normalise<TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        InverseNormalizer inverse,
        Span<double> support,
        Span<double> plausibility
    )
        where TTable : struct, IKernel
    {
        RunWithScratch<TTable>(
            ref GetReference(p),
            ref GetReference(q),
            inverse,
            ref GetReference(support),
            ref GetReference(plausibility)
        );
    }

    /// <summary>Inlined into a caller that clears its locals, the scratch would be cleared on every call.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double RunForValue<TKernel>(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
        where TKernel : struct, IKernel
    {
        double value = 0;
        if (TKernel.Slots <= SmallScratch.Length)
        {
            Unsafe.SkipInit(out SmallScratch scratch);
            TKernel.Run(ref GetReference(p), ref GetReference(q), ref scratch[0], ref value, ref value);
        }
        else
        {
            RunWithScratch<TKernel>(ref GetReference(p), ref GetReference(q), inverse: default, ref value, ref value);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static unsafe void RunWithScratch<TKernel>(
        ref double p,
        ref double q,
        InverseNormalizer inverse,
        ref double first,
        ref double second
    )
        where TKernel : struct, IKernel
    {
        int length = Math.Max(2, TKernel.Slots) + VectorMemory.DoublesPerCacheLine;
        double[]? rented = length > MaxStackDoubles ? ArrayPool<double>.Shared.Rent(length) : null;
        Span<double> workArea = rented is null ? stackalloc double[length] : rented;
        fixed (double* unaligned = workArea)
        {
            double* scratch = VectorMemory.Align<double>(unaligned);
            *(InverseNormalizer*)scratch = inverse;
            TKernel.Run(ref p, ref q, ref *scratch, ref first, ref second);
        }

        if (rented is not null)
        {
            ArrayPool<double>.Shared.Return(rented);
        }
    }

    /// <summary>A local of fixed size costs nothing, where stackalloc takes a few nanoseconds.</summary>
    [InlineArray(Length)]
    private struct SmallScratch
    {
        public const int Length = 256;

        private double _first;
    }
}
