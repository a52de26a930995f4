using System.ComponentModel;
using Precalc.Driving;
using static Precalc.Released.ReleasedCalls;

namespace Precalc.CompilerServices;

/// <summary>Runs a full expansion whose Z can underflow. For emitted code of format version 2 only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LongGraphRunner
{
    /// <summary>Runs the kernel of Z.</summary>
    public static double Value<TNormalizer>(EvaluatorShape shape, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
        where TNormalizer : struct, IKernel =>
        Expanded<NoKernel, TNormalizer, NoKernel>.For(Method.Normalizer, shape.VertexCount, shape).Run(p, q).Normalizer;

    /// <inheritdoc cref="ScalarRunner.Table"/>
    public static Totals Table<TConflict, TNormalizer, TTable>(
        EvaluatorShape shape,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    )
        where TConflict : struct, IKernel
        where TNormalizer : struct, IKernel
        where TTable : struct, IKernel =>
        Expanded<TConflict, TNormalizer, TTable>.Normalising(shape.VertexCount, shape).Run(p, q, support, plausibility);

    /// <inheritdoc cref="BatchRunner.Run"/>
    public static void Run<TConflict, TNormalizer, TTable>(
        EvaluatorShape shape,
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
        Expanded<TConflict, TNormalizer, TTable>
            .Normalising(shape.VertexCount, shape)
            .RunBatch(p, q, new(support, plausibility) { Conflict = conflict, Normalizer = normalizer }, scenarios);
}
