using System.ComponentModel;
using System.Runtime.CompilerServices;
using Precalc.Vectors;
using Precalc.Windows;

namespace Precalc.CompilerServices;

/// <summary>The evaluator that runs the kernels of an emitted window. For emitted code only.</summary>
/// <remarks>
/// The driver checks the lengths and pins the spans. <see cref="Passes"/> then takes the reports a block at a time.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public sealed unsafe class WindowDriver : WindowEvaluator
{
    private readonly Func<int, SegmentKernel> _segments;
    private readonly Passes _passes;

    /// <summary>Takes the kernels for the widest vector that this machine accelerates.</summary>
    /// <param name="chain">The routines that take one report after another.</param>
    /// <param name="segments">Makes the routines that have a report in each lane, for vectors of so many bits.</param>
    public WindowDriver(ChainKernel chain, Func<int, SegmentKernel> segments)
        : this(chain, segments, vectorBits: 64 * VectorMemory.WidestLaneCount) { }

    private WindowDriver(ChainKernel chain, Func<int, SegmentKernel> segments, int vectorBits)
        : base(chain.Width) => (_segments, _passes) = (segments, new Passes(chain, segments(vectorBits)));

    /// <inheritdoc cref="Driver.WithVectorsOf"/>
    public WindowEvaluator WithVectorsOf(int vectorBits) => new WindowDriver(_passes.Chain, _segments, vectorBits);

    /// <inheritdoc/>
    public override double LogNormalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q) =>
        Run(p, q, support: [], plausibility: []).LogNormalizer;

    /// <inheritdoc/>
    public override double VertexBeliefs(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    )
    {
        CheckLength(nameof(support), support.Length, p.Length, p.Length);
        CheckLength(nameof(plausibility), plausibility.Length, p.Length, p.Length);
        return Run(p, q, support, plausibility).LogOfDivisor();
    }

    /// <inheritdoc/>
    public override double MostPlausiblePath(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<bool> visited)
    {
        CheckLength(nameof(visited), visited.Length, p.Length, p.Length);
        double logNormalizer = Run(p, q, support: [], plausibility: []).LogOfDivisor();

        double* starts = stackalloc double[_passes.StateLength];
        PlausiblePath.Start(new Span<double>(starts, _passes.StateLength));
        fixed (
            double* credibilities = p,
                groups = q
        )
        {
            var reports = new Reports(credibilities, groups, Width, first: 0, p.Length);
            return Math.Min(new PlausiblePath(_passes.Chain).Find(reports, starts, visited) - logNormalizer, 0);
        }
    }

    /// <inheritdoc/>
    public override ReportSequence Start(int history) => new RingSequence(_passes, history);

    private Outcome Run(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> support, Span<double> plausibility)
    {
        CheckLength(nameof(q), q.Length, (long)p.Length * Width, p.Length);
        fixed (
            double* credibilities = p,
                groups = q,
                supports = support,
                plausibilities = plausibility
        )
        {
            var reports = new Reports(credibilities, groups, Width, first: 0, p.Length);
            return _passes.Run(reports, start: null, supports, plausibilities);
        }
    }

    private void CheckLength(string name, int length, long expected, int reports)
    {
        if (length != expected)
        {
            throw new InvalidInputException(
                $"{name} has {length} elements, but {reports} reports in a window of {Width} need {expected}."
            );
        }
    }
}
