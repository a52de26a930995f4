using System.ComponentModel;
using Precalc.Driving;
using static Precalc.Released.ReleasedCalls;

namespace Precalc.CompilerServices;

/// <summary>Runs a full expansion on a batch. For emitted code of format versions 1 and 2 only.</summary>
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
        // A kernel of several rows in the place of the conflict is its gradient.
        Outputs outputs =
            TConflict.Rows > 1
                ? new(conflict, [])
                : new(support, plausibility) { Conflict = conflict, Normalizer = normalizer };
        Expanded<TConflict, TNormalizer, TTable>.For(n).RunBatch(p, q, outputs, scenarios);
    }
}
