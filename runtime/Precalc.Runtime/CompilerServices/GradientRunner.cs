using System.Buffers;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Precalc.CompilerServices;

/// <summary>Checks the input of an evaluator that has its gradients in loops, and runs those. For emitted code only.</summary>
/// <remarks>
/// The kernel of the paths holds Z and the detours of the long pieces constant. For each normalised value v it writes a
/// row: the derivative by each mass, that by the noDetour of each piece, and v itself. It leaves out zeros. The chain
/// rule then adds the rest:
/// <code>
/// ∂v = row[mass] + Σ row[piece] · ∂noDetour − v · ∂Z / Z
/// </code>
/// </remarks>
/// <param name="split">The runner of the evaluator's values.</param>
/// <param name="kernel">The loops.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public sealed class GradientRunner(SplitRunner split, GradientKernel kernel)
{
    private readonly int _n = split.VertexCount;
    private readonly int _massCount = MassId.Count(split.VertexCount);
    private readonly int _rowLength = MassId.Count(split.VertexCount) + split.Pieces.Length + 1;

    /// <summary>The derivatives of k.</summary>
    public void Conflict(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient) =>
        CheckAndRun(p, q, gradient, ofNormalizer: false);

    /// <summary>Those of Z, which keep their digits when k is near 1.</summary>
    public void Normalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient) =>
        CheckAndRun(p, q, gradient, ofNormalizer: true);

    /// <summary>Those of the normalised values of the chosen paths.</summary>
    public void Paths<TPaths>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    )
        where TPaths : struct, IKernel
    {
        InputChecks.CheckLength(nameof(support), support.Length, LengthOf<TPaths>(), _n);
        InputChecks.CheckLength(nameof(plausibility), plausibility.Length, LengthOf<TPaths>(), _n);
        InputChecks.CheckScenario(_n, p, q);
        double normalizer = new PathJob<TPaths>(this).Run(p, q, support, plausibility).Normalizer;
        if (normalizer < Evaluator.SmallestNormalizer)
        {
            throw SmallNormalizer.Refusal(isTotalConflict: normalizer == 0);
        }
    }

    /// <summary><see cref="Conflict"/> for each scenario.</summary>
    public void ConflictBatch(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient, Range? scenarios)
    {
        long count = InputChecks.CountScenarios(_n, p, q);
        InputChecks.CheckLength(nameof(gradient), gradient.Length, count * _massCount, _n);
        new SerialBatch(_n, p, q) { First = gradient }.Run(new ConflictJob(this), scenarios);
    }

    /// <summary><see cref="Paths"/> for each scenario.</summary>
    public void PathsBatch<TPaths>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios
    )
        where TPaths : struct, IKernel
    {
        long count = InputChecks.CountScenarios(_n, p, q);
        InputChecks.CheckLength(nameof(normalizer), normalizer.Length, count, _n);
        InputChecks.CheckLength(nameof(support), support.Length, count * LengthOf<TPaths>(), _n);
        InputChecks.CheckLength(nameof(plausibility), plausibility.Length, count * LengthOf<TPaths>(), _n);
        var batch = new SerialBatch(_n, p, q)
        {
            Normalizer = normalizer,
            First = support,
            Second = plausibility,
        };
        batch.Run(new PathJob<TPaths>(this), scenarios);
    }

    private int LengthOf<TPaths>()
        where TPaths : struct, IKernel => TPaths.Rows / _rowLength * _massCount;

    private void CheckAndRun(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> gradient, bool ofNormalizer)
    {
        InputChecks.CheckLength(nameof(gradient), gradient.Length, _massCount, _n);
        InputChecks.CheckScenario(_n, p, q);
        Span<double> masses = stackalloc double[_massCount];
        split.CopyMasses(p, q, masses);

        using var pass = new GradientPass(kernel);
        pass.Run(_n, masses, gradient, ofNormalizer);
        ClearFixed(gradient);
    }

    private Totals RunPaths<TPaths>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    )
        where TPaths : struct, IKernel
    {
        support.Clear();
        plausibility.Clear();
        ScaledTotals totals = split.Run(p, q, needsNormalizer: true);
        double normalizer = totals.Unscaled.Normalizer;

        // A derivative can be as large as 1/Z.
        if (TPaths.Rows == 0 || normalizer < Evaluator.SmallestNormalizer)
        {
            return totals.Unscaled;
        }

        double[] rented = ArrayPool<double>.Shared.Rent(2 * TPaths.Rows);
        Span<double> rows = rented.AsSpan(0, 2 * TPaths.Rows);
        rows.Clear();
        split.Normalise<TPaths>(p, q, totals.Inverse, rows[..TPaths.Rows], rows[TPaths.Rows..]);
        ApplyChainRule(p, q, normalizer, new Values(this, rows, support, plausibility));
        ArrayPool<double>.Shared.Return(rented);
        return totals.Unscaled;
    }

    private void ApplyChainRule(ReadOnlySpan<double> p, ReadOnlySpan<double> q, double normalizer, Values values)
    {
        Span<double> masses = stackalloc double[_massCount];
        Span<double> ofPiece = stackalloc double[_massCount];
        Span<double> gradient = stackalloc double[_massCount];
        split.CopyMasses(p, q, masses);

        using var pass = new GradientPass(kernel);
        pass.Run(_n, masses, gradient, ofNormalizer: true);
        foreach (ref double derivative in gradient)
        {
            derivative /= -normalizer;
        }

        values.Add(gradient, factorColumn: _rowLength - 1);
        for (int piece = 0; piece < split.Pieces.Length; piece++)
        {
            var graph = new DetourGraph(_n, split.Pieces[piece]);
            graph.Write(masses[_n..], ofPiece);
            pass.Run(graph.VertexCount, ofPiece, gradient: ofPiece, ofNormalizer: false);
            gradient[.._n].Clear();
            graph.WriteDerivatives(masses[_n..], ofPiece, gradient[_n..]);
            values.Add(gradient, factorColumn: _massCount + piece);
        }

        values.Finish();
    }

    private void ClearFixed(Span<double> gradient)
    {
        foreach ((int index, _) in split.FixedMasses)
        {
            gradient[index] = 0;
        }
    }

    /// <summary>The kernel's rows, for all supports and then all plausibilities, and the caller's spans.</summary>
    private readonly ref struct Values(
        GradientRunner runner,
        Span<double> rows,
        Span<double> support,
        Span<double> plausibility
    )
    {
        private readonly Span<double> _rows = rows;
        private readonly Span<double> _support = support;
        private readonly Span<double> _plausibility = plausibility;

        private int Count => _rows.Length / runner._rowLength;

        /// <summary>Adds a gradient to each row, times one of that row's own numbers.</summary>
        public void Add(ReadOnlySpan<double> gradient, int factorColumn)
        {
            for (int value = 0; value < Count; value++)
            {
                Span<double> row = Row(value);
                double factor = row[factorColumn];
                for (int mass = 0; factor != 0 && mass < gradient.Length; mass++)
                {
                    row[mass] += factor * gradient[mass];
                }
            }
        }

        public void Finish()
        {
            int length = runner._massCount;
            for (int value = 0; value < Count; value++)
            {
                int place = value * length;
                runner.ClearFixed(Row(value));
                Row(value)[..length]
                    .CopyTo(place < _support.Length ? _support[place..] : _plausibility[(place - _support.Length)..]);
            }
        }

        private Span<double> Row(int value) => _rows.Slice(value * runner._rowLength, runner._rowLength);
    }

    private readonly struct ConflictJob(GradientRunner runner) : IScenarioJob
    {
        public Totals Run(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> first, Span<double> second)
        {
            runner.Conflict(p, q, first);
            return default;
        }
    }

    private readonly struct PathJob<TPaths>(GradientRunner runner) : IScenarioJob
        where TPaths : struct, IKernel
    {
        public Totals Run(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> first, Span<double> second) =>
            runner.RunPaths<TPaths>(p, q, first, second);
    }
}
