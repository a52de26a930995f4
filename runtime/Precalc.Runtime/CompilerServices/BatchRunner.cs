using System.ComponentModel;
using System.Numerics;
using System.Runtime.Intrinsics;
using Precalc.Vectors;

namespace Precalc.CompilerServices;

/// <summary>Checks a batch and runs kernels on it, a scenario in each vector lane. For emitted code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class BatchRunner
{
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
        where TTable : struct, IKernel =>
        Run<TConflict, TNormalizer, TTable>(
            split: null,
            n,
            p,
            q,
            conflict,
            normalizer,
            support,
            plausibility,
            scenarios
        );

    /// <summary>The same, where a split may give the conflict and the normalizer in place of their kernels.</summary>
    internal static void Run<TConflict, TNormalizer, TTable>(
        SplitRunner? split,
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
        long count = InputChecks.CountScenarios(n, p, q);

        // The gradient of the conflict takes the conflict's place, with a row for each mass.
        string conflictName = TConflict.Rows > 1 ? "gradient" : nameof(conflict);

        InputChecks.CheckLength(conflictName, conflict.Length, count * TConflict.Rows, n);
        InputChecks.CheckLength(nameof(normalizer), normalizer.Length, count * TNormalizer.Rows, n);
        InputChecks.CheckLength(nameof(support), support.Length, count * TTable.Rows, n);
        InputChecks.CheckLength(nameof(plausibility), plausibility.Length, count * TTable.Rows, n);
        (int start, int length) = (scenarios ?? Range.All).GetOffsetAndLength((int)count);

        var batch = new Batch<TConflict, TNormalizer, TTable>(
            split,
            n,
            p,
            q,
            conflict,
            normalizer,
            support,
            plausibility
        );

        bool hasLanes = split?.HasLanes ?? true;
        if (hasLanes && Vector512.IsHardwareAccelerated && length >= Vector512<double>.Count)
        {
            batch.Run<Width512, Vector512<double>>(start, start + length);
        }
        else if (hasLanes && Vector.IsHardwareAccelerated && length >= Vector<double>.Count)
        {
            batch.Run<NativeWidth, Vector<double>>(start, start + length);
        }
        else
        {
            batch.Run<ScalarWidth, double>(start, start + length);
        }
    }
}
