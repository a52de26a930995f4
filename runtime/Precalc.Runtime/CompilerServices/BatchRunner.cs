using System.ComponentModel;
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
        where TTable : struct, IKernel
    {
        var batch = new Batch<TConflict, TNormalizer, TTable>(
            split: null,
            n,
            p,
            q,
            conflict,
            normalizer,
            support,
            plausibility
        );
        (int start, int end) = batch.Check(scenarios);
        if (!batch.TryRunInLanes(start, end))
        {
            batch.Run<ScalarWidth, double>(start, end);
        }
    }
}
