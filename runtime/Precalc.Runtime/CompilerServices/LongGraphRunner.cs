using System.ComponentModel;

namespace Precalc.CompilerServices;

/// <summary>
/// Takes the place of <see cref="ScalarRunner"/> and <see cref="BatchRunner"/> where a full expansion has so many
/// vertices that Z can underflow, and tells that from total conflict. For emitted code only.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LongGraphRunner
{
    /// <summary>Runs the kernel of Z. One that underflows is given as the smallest double.</summary>
    public static double Value<TNormalizer>(EvaluatorShape shape, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
        where TNormalizer : struct, IKernel
    {
        double normalizer = ScalarRunner.Value<TNormalizer>(shape.VertexCount, p, q);
        return normalizer == 0 && !IsTotalConflict(shape, p, q, scenario: 0) ? double.Epsilon : normalizer;
    }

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
        where TTable : struct, IKernel
    {
        InputChecks.CheckLength(nameof(support), support.Length, TTable.Rows, shape.VertexCount);
        InputChecks.CheckLength(nameof(plausibility), plausibility.Length, TTable.Rows, shape.VertexCount);
        double normalizer = Value<TNormalizer>(shape, p, q);
        if (normalizer == 0 || (TTable.Rows > 0 && normalizer < Evaluator.SmallestNormalizer))
        {
            throw SmallNormalizer.Refusal(isTotalConflict: normalizer == 0);
        }

        ScalarRunner.Normalise<TTable>(p, q, new InverseNormalizer(1 / normalizer, Rest: 1), support, plausibility);
        return new Totals(ScalarRunner.Value<TConflict>(shape.VertexCount, p, q), normalizer);
    }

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
        where TTable : struct, IKernel
    {
        BatchRunner.Run<TConflict, TNormalizer, TTable>(
            shape.VertexCount,
            p,
            q,
            conflict,
            normalizer,
            support,
            plausibility,
            scenarios
        );
        (int start, int length) = (scenarios ?? Range.All).GetOffsetAndLength(normalizer.Length);
        for (int scenario = start; scenario < start + length; scenario++)
        {
            if (normalizer[scenario] == 0 && !IsTotalConflict(shape, p, q, scenario))
            {
                normalizer[scenario] = double.Epsilon;
            }
        }
    }

    /// <summary>Whether some certain vertex has no route of possible steps from the certain one before it.</summary>
    private static bool IsTotalConflict(
        EvaluatorShape shape,
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        int scenario
    )
    {
        int n = shape.VertexCount;
        int count = p.Length / n;

        // Empty until the first certain vertex.
        ulong reached = 0;
        for (int vertex = 1; vertex <= n; vertex++)
        {
            bool isReached = false;
            for (ulong rest = reached; rest != 0; rest &= rest - 1)
            {
                int from = (int)ulong.TrailingZeroCount(rest);
                double doubt = q[(MassId.DoubtIndex(n, from, vertex) * count) + scenario];
                isReached |= shape.FixedMasses.GetValueOrDefault(MassId.Doubt(from, vertex), doubt) < 1;
            }

            double credibility = p[((vertex - 1) * count) + scenario];
            if (shape.FixedMasses.GetValueOrDefault(MassId.Credibility(vertex), credibility) < 1)
            {
                reached |= isReached ? 1UL << vertex : 0;
            }
            else if (isReached || reached == 0)
            {
                reached = 1UL << vertex;
            }
            else
            {
                return true;
            }
        }

        return false;
    }
}
