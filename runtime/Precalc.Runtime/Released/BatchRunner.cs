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
        if (TNormalizer.Rows > 0)
        {
            Outputs outputs = new(support, plausibility) { Conflict = conflict, Normalizer = normalizer };
            Expanded<TConflict, TNormalizer, TTable>.Normalising(n).RunBatch(p, q, outputs, scenarios);
        }
        else if (TConflict.Rows > 1)
        {
            // Several rows in the place of the conflict are its gradient.
            Expanded<NoKernel, NoKernel, TConflict>
                .For(Method.ConflictGradient, n)
                .RunBatch(p, q, new(conflict), scenarios);
        }
        else
        {
            Expanded<TConflict, NoKernel, NoKernel>
                .For(Method.Conflict, n)
                .RunBatch(p, q, new() { Conflict = conflict }, scenarios);
        }
    }
}
