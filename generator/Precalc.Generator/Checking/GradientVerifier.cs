using System.Globalization;
using Precalc.CompilerServices;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Checking;

/// <summary>Checks an evaluator's derivatives.</summary>
/// <remarks>
/// An unnormalised value is linear in each mass, so its derivative is its value at 1 less its value at 0. Those come
/// from exact arithmetic, or in a large graph from the evaluator's own values, which have been checked. A derivative is
/// a difference, and may be 0, so its error is measured against the sum of the same terms.
/// </remarks>
internal sealed class GradientVerifier(Evaluator evaluator, Width[] widths, bool isExact)
{
    private const int MostVerticesForExact = 9;

    // Each mass takes two evaluations, so each scenario checks another sample of them.
    private const int MassesPerExactScenario = 15;
    private const int MassesPerLargeExactScenario = 2;

    private readonly EvaluatorShape _shape = evaluator.Shape;
    private readonly MassId[] _masses = [.. MassId.All(evaluator.Shape.VertexCount)];

    /// <exception cref="VerificationException">
    /// An error is above 1e-12 of the terms whose difference the derivative is.
    /// </exception>
    public static void Verify(
        Evaluator evaluator,
        Width[] widths,
        bool isExpanded,
        Evidence[] known,
        CancellationToken cancellation
    )
    {
        Evidence[] scenarios = [.. known, WithLittleConflict(known[0], evaluator.Shape)];
        bool isSmall = evaluator.Shape.VertexCount <= MostVerticesForExact;
        bool isExact = isSmall || isExpanded;

        int massCount = MassId.Count(evaluator.Shape.VertexCount);
        int sampleSize = isSmall ? MassesPerExactScenario : MassesPerLargeExactScenario;
        int stride = isExact ? (massCount + sampleSize - 1) / sampleSize : scenarios.Length;
        var verifier = new GradientVerifier(evaluator, widths, isExact);
        foreach ((int scenario, Evidence evidence) in scenarios.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            verifier.Verify(evidence, Enumerable.Range(0, massCount).Where(mass => mass % stride == scenario % stride));
        }
    }

    /// <summary>The derivatives of k come from other code where it is below 1/2.</summary>
    private static Evidence WithLittleConflict(Evidence evidence, EvaluatorShape shape)
    {
        double[] lessCredible =
        [
            .. MassId
                .All(shape.VertexCount)
                .Where(mass => !mass.IsDoubt)
                .Select(mass => shape.FixedMasses.GetValueOrDefault(mass, evidence[mass] / 16)),
        ];
        return Evidence.Create(lessCredible, evidence.FlattenDoubts());
    }

    private static void Compare(double actual, Expected expected, MassId by)
    {
        double allowed = (Tolerances.Relative * expected.SizeOfTerms) + Tolerances.SmallestChecked;
        bool isClose = Math.Abs(actual - expected.Derivative) <= allowed;
        if (!isClose)
        {
            throw new VerificationException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"A derivative by {by} is {actual}, but the values at 0 and 1 give {expected.Derivative}."
                )
            );
        }
    }

    /// <summary>The results of each form are a flat list: a row for k, for each support and for each plausibility.</summary>
    private void Verify(Evidence evidence, IEnumerable<int> columns)
    {
        double[][] forms =
        [
            .. widths.Select(width => RunScalar(width.Evaluator, evidence)),
            .. widths.SelectMany(width =>
                width.BatchLengths.Select(length => RunBatch(width.Evaluator, evidence, length))
            ),
        ];
        Values here = ValuesAt(mass => evidence[mass]);

        // Code of an earlier format version may have only the derivatives of k, which lose their digits near 1.
        bool isFromNormalizer = evaluator is Driver && here.Conflict.ToDouble() > 0.5;
        foreach (int column in columns)
        {
            // A fixed mass is a constant of the evaluator, so nothing moves with it.
            MassId by = _masses[column];
            bool isFixed = _shape.FixedMasses.ContainsKey(by);
            Values atZero = isFixed ? here : ValuesAt(mass => mass == by ? 0 : evidence[mass]);
            Values atOne = isFixed ? here : ValuesAt(mass => mass == by ? 1 : evidence[mass]);

            Expected ofConflict = isFromNormalizer
                ? Expected.Slope(atOne.Normalizer, atZero.Normalizer)
                : Expected.Slope(atZero.Conflict, atOne.Conflict);
            IEnumerable<Expected> ofRows = here.Rows.Select(
                (_, row) => Expected.OfNormalised(row, here, atZero, atOne)
            );
            foreach ((int row, Expected expected) in ofRows.Prepend(ofConflict).Index())
            {
                Array.ForEach(forms, results => Compare(results[(row * _masses.Length) + column], expected, by));
            }
        }
    }

    private double[] RunScalar(Evaluator inWidth, Evidence evidence)
    {
        (double[] conflict, double[] support, double[] plausibility) = Buffers(length: 1);
        double[] q = evidence.FlattenDoubts();
        inWidth.ConflictGradient(evidence.Credibilities, q, conflict);
        inWidth.PathGradient(evidence.Credibilities, q, support, plausibility);
        return [.. conflict, .. support, .. plausibility];
    }

    /// <summary>The results of the last lane of a batch that has the same evidence in all.</summary>
    private double[] RunBatch(Evaluator inWidth, Evidence evidence, int length)
    {
        (double[] p, double[] q) = CheckScenarios.AsBatch([.. Enumerable.Repeat(evidence, length)]);
        (double[] conflict, double[] support, double[] plausibility) = Buffers(length);
        inWidth.ConflictGradientBatch(p, q, conflict);
        inWidth.PathGradientBatch(p, q, normalizer: new double[length], support, plausibility);
        return CheckScenarios.ColumnOf([.. conflict, .. support, .. plausibility], scenario: length - 1, length);
    }

    private (double[] Conflict, double[] Support, double[] Plausibility) Buffers(int length)
    {
        int perValue = _masses.Length * length;
        int ofPaths = perValue * _shape.Chosen.Count;
        return (new double[perValue], new double[ofPaths], new double[ofPaths]);
    }

    private Values ValuesAt(Func<MassId, double> valueOf) => isExact ? ExactValues(valueOf) : EvaluatedValues(valueOf);

    private Values ExactValues(Func<MassId, double> valueOf)
    {
        var formulas = new GraphFormulas<Dyadic>(
            new Masses<Dyadic>(_shape.VertexCount, mass => Dyadic.From(valueOf(mass)))
        );
        Dyadic normalizer = formulas.Normalizer();
        Dyadic[] rows = [.. _shape.Chosen.Select(formulas.Support), .. _shape.Chosen.Select(formulas.Plausibility)];
        return new Values(Dyadic.One - normalizer, normalizer, rows);
    }

    private Values EvaluatedValues(Func<MassId, double> valueOf)
    {
        double[] masses = Array.ConvertAll(_masses, mass => valueOf(mass));
        ReadOnlySpan<double> p = masses.AsSpan(0, _shape.VertexCount);
        ReadOnlySpan<double> q = masses.AsSpan(_shape.VertexCount);
        double normalizer = evaluator.Normalizer(p, q);

        // In total conflict every unnormalised value is 0.
        double[] support = new double[_shape.Chosen.Count > 0 ? _shape.RowCount : 0];
        double[] plausibility = new double[support.Length];
        if (normalizer > 0 && support.Length > 0)
        {
            evaluator.Evaluate(p, q, support, plausibility);
        }

        double[] chosen = [.. support[^_shape.Chosen.Count..], .. plausibility[^_shape.Chosen.Count..]];
        var z = Dyadic.From(normalizer);
        return new Values(
            Dyadic.From(evaluator.Conflict(p, q)),
            z,
            Array.ConvertAll(chosen, value => Dyadic.From(value) * z)
        );
    }

    /// <summary>k, Z, and the unnormalised supports and then plausibilities of the chosen paths.</summary>
    private sealed record Values(Dyadic Conflict, Dyadic Normalizer, Dyadic[] Rows);

    private readonly record struct Expected(double Derivative, double SizeOfTerms)
    {
        public static Expected Slope(Dyadic atZero, Dyadic atOne) =>
            new((atOne - atZero).ToDouble(), (atOne + atZero).ToDouble());

        /// <summary>The quotient rule: ∂(v/Z) = (∂v · Z − v · ∂Z) / Z².</summary>
        public static Expected OfNormalised(int row, Values here, Values atZero, Values atOne)
        {
            Dyadic z = here.Normalizer;
            Dyadic value = here.Rows[row];
            Dyadic difference =
                ((atOne.Rows[row] - atZero.Rows[row]) * z) - (value * (atOne.Normalizer - atZero.Normalizer));
            Dyadic sum = ((atOne.Rows[row] + atZero.Rows[row]) * z) + (value * (atOne.Normalizer + atZero.Normalizer));
            return new Expected(difference.Over(z * z), sum.Over(z * z));
        }
    }
}
