using System.ComponentModel;
using Precalc.Driving;
using static Precalc.Released.ReleasedCalls;

namespace Precalc.CompilerServices;

/// <summary>Runs a full expansion on one scenario. For emitted code of format versions 1 and 2 only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ScalarRunner
{
    /// <summary>Runs a kernel that has one result.</summary>
    public static double Value<TKernel>(int n, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
        where TKernel : struct, IKernel =>
        Expanded<TKernel, NoKernel, NoKernel>.For(Method.Conflict, n).Run(p, q).Conflict;

    /// <summary>Runs a kernel that has a result for each mass.</summary>
    public static void Gradient<TKernel>(int n, ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient)
        where TKernel : struct, IKernel =>
        Expanded<NoKernel, NoKernel, TKernel>.For(Method.ConflictGradient, n).Run(p, q, gradient);

    /// <summary>Runs the kernels of the conflict and the normalizer, and then a normalising one.</summary>
    public static Totals Table<TConflict, TNormalizer, TTable>(
        int n,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    )
        where TConflict : struct, IKernel
        where TNormalizer : struct, IKernel
        where TTable : struct, IKernel =>
        Expanded<TConflict, TNormalizer, TTable>.Normalising(n).Run(p, q, support, plausibility);
}
