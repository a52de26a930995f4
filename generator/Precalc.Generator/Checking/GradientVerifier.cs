using System.Globalization;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Checking;

/// <summary>Checks an evaluator's derivatives in exact arithmetic.</summary>
/// <remarks>
/// An unnormalised value is linear in each mass, so its derivative is its value at 1 less its value at 0. A derivative
/// is a difference, and may be 0, so its error is measured against the sum of the same terms. Results are compared as
/// flat lists, with a row of derivatives for the conflict, for each support, and for each plausibility.
/// </remarks>
internal static class GradientVerifier
{
    // Each mass takes two exact evaluations, so each scenario checks another sample of them.
    private const int MassesPerScenario = 15;
    private const int MassesPerLargeScenario = 2;
    private const int MostVerticesOfSmallScenario = 12;

    /// <exception cref="VerificationException">
    /// An error is above 1e-12 of the terms whose difference the derivative is.
    /// </exception>
    public static void Verify(Evaluator evaluator, Evidence[] scenarios)
    {
        EvaluatorShape shape = evaluator.Shape;
        MassId[] masses = [.. MassId.All(shape.VertexCount)];
        int sampleSize = shape.VertexCount <= MostVerticesOfSmallScenario ? MassesPerScenario : MassesPerLargeScenario;
        int stride = (masses.Length + sampleSize - 1) / sampleSize;
        foreach ((int scenario, Evidence evidence) in scenarios.Index())
        {
            double[][] forms =
            [
                RunScalar(evaluator, evidence),
                .. CheckScenarios.BatchLengths.Select(length => RunBatch(evaluator, evidence, length)),
            ];
            Dyadic[] values = ExactValues(shape, mass => evidence[mass]);
            for (int column = scenario % stride; column < masses.Length; column += stride)
            {
                foreach (
                    (int row, Expected expected) in ExactDerivatives(shape, evidence, masses[column], values).Index()
                )
                {
                    int index = (row * masses.Length) + column;
                    Array.ForEach(forms, results => Compare(results[index], expected, masses[column]));
                }
            }
        }
    }

    private static double[] RunScalar(Evaluator evaluator, Evidence evidence)
    {
        (double[] conflict, double[] support, double[] plausibility) = Buffers(evaluator.Shape, length: 1);
        double[] q = evidence.FlattenDoubts();
        evaluator.ConflictGradient(evidence.Credibilities, q, conflict);
        evaluator.PathGradient(evidence.Credibilities, q, support, plausibility);
        return [.. conflict, .. support, .. plausibility];
    }

    /// <summary>The results of the last lane of a batch that has the same evidence in all.</summary>
    private static double[] RunBatch(Evaluator evaluator, Evidence evidence, int length)
    {
        (double[] p, double[] q) = CheckScenarios.AsBatch([.. Enumerable.Repeat(evidence, length)]);
        (double[] conflict, double[] support, double[] plausibility) = Buffers(evaluator.Shape, length);
        evaluator.ConflictGradientBatch(p, q, conflict);
        evaluator.PathGradientBatch(p, q, normalizer: new double[length], support, plausibility);
        return CheckScenarios.ColumnOf([.. conflict, .. support, .. plausibility], scenario: length - 1, length);
    }

    private static (double[] Conflict, double[] Support, double[] Plausibility) Buffers(
        EvaluatorShape shape,
        int length
    )
    {
        int perValue = MassId.Count(shape.VertexCount) * length;
        return (
            new double[perValue],
            new double[perValue * shape.Chosen.Count],
            new double[perValue * shape.Chosen.Count]
        );
    }

    /// <summary>Z, then the unnormalised supports, then the plausibilities.</summary>
    private static Dyadic[] ExactValues(EvaluatorShape shape, Func<MassId, double> valueOf)
    {
        var formulas = new GraphFormulas<Dyadic>(
            new Masses<Dyadic>(shape.VertexCount, mass => Dyadic.From(valueOf(mass)))
        );
        return
        [
            formulas.Normalizer(),
            .. shape.Chosen.Select(formulas.Support),
            .. shape.Chosen.Select(formulas.Plausibility),
        ];
    }

    /// <summary>One for each row of the flat list.</summary>
    private static IEnumerable<Expected> ExactDerivatives(
        EvaluatorShape shape,
        Evidence evidence,
        MassId by,
        Dyadic[] values
    )
    {
        // A fixed mass is a constant of the evaluator, so nothing moves with it.
        bool isFixed = shape.FixedMasses.ContainsKey(by);
        Dyadic[] atZero = isFixed ? values : ExactValues(shape, mass => mass == by ? 0 : evidence[mass]);
        Dyadic[] atOne = isFixed ? values : ExactValues(shape, mass => mass == by ? 1 : evidence[mass]);

        Dyadic conflictAtZero = Dyadic.One - atZero[0];
        Dyadic conflictAtOne = Dyadic.One - atOne[0];
        yield return new Expected(
            (conflictAtOne - conflictAtZero).ToDouble(),
            SizeOfTerms: (conflictAtOne + conflictAtZero).ToDouble()
        );

        // The quotient rule: ∂(v/Z) = (∂v · Z − v · ∂Z) / Z².
        Dyadic z = values[0];
        for (int row = 1; row < values.Length; row++)
        {
            Dyadic difference = ((atOne[row] - atZero[row]) * z) - (values[row] * (atOne[0] - atZero[0]));
            Dyadic sum = ((atOne[row] + atZero[row]) * z) + (values[row] * (atOne[0] + atZero[0]));
            yield return new Expected(difference.Over(z * z), SizeOfTerms: sum.Over(z * z));
        }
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
                    $"A derivative by {by} is {actual}, but exact arithmetic gives {expected.Derivative}."
                )
            );
        }
    }

    private readonly record struct Expected(double Derivative, double SizeOfTerms);
}
