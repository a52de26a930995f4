using System.ComponentModel;
using Precalc.Driving;

namespace Precalc.CompilerServices;

/// <summary>Runs the loops of the gradients. For emitted code of format version 2 only.</summary>
/// <param name="split">The runner of the evaluator's values.</param>
/// <param name="kernel">The loops.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GradientRunner(SplitRunner split, GradientKernel kernel)
{
    private readonly Call _conflict = split.CallFor<NoKernel>(Method.ConflictGradient, kernel);
    private Call? _paths;

    /// <summary>The derivatives of k.</summary>
    public void Conflict(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient) =>
        _conflict.Run(p, q, gradient);

    /// <summary>The derivatives of Z.</summary>
    public void Normalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient)
    {
        Conflict(p, q, gradient);
        foreach (ref double derivative in gradient)
        {
            derivative = 0 - derivative;
        }
    }

    /// <summary>The derivatives of the normalised values of the chosen paths.</summary>
    public void Paths<TPaths>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    )
        where TPaths : struct, IKernel => PathCall<TPaths>().Run(p, q, support, plausibility);

    /// <summary><see cref="Conflict"/> for each scenario.</summary>
    public void ConflictBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> gradient,
        Range? scenarios
    ) => _conflict.RunBatch(p, q, new(gradient), scenarios);

    /// <summary><see cref="Paths"/> for each scenario.</summary>
    public void PathsBatch<TPaths>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios
    )
        where TPaths : struct, IKernel =>
        PathCall<TPaths>().RunBatch(p, q, new(support, plausibility) { Normalizer = normalizer }, scenarios);

    private Call PathCall<TPaths>()
        where TPaths : struct, IKernel => _paths ??= split.CallFor<TPaths>(Method.PathGradient, kernel);
}
