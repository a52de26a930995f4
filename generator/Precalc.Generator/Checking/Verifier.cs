using System.Globalization;
using Precalc.Solver;

namespace Precalc.Generator;

/// <summary>Runs every entry point of an evaluator against the recurrences in exact arithmetic.</summary>
internal static class Verifier
{
    private const double Tolerance = 1e-12;
    private const int Kinds = 4;

    /// <summary>Batches of these lengths take the scalar, the narrow and the 512-bit form, where the machine has them.</summary>
    private static readonly int[] BatchLengths = [1, 5, 11];

    /// <summary>Returns the largest relative error.</summary>
    /// <exception cref="VerificationException">It is above 1e-12.</exception>
    public static double Verify(Evaluator evaluator)
    {
        EvaluatorShape shape = evaluator.Shape;
        Evidence[] scenarios = [.. Enumerable.Range(0, Kinds).Select(kind => Scenario(shape, kind))];
        double[][] exact = [.. scenarios.AsParallel().AsOrdered().Select(evidence => Exact(shape, evidence))];
        double worst = 0;
        for (int kind = 0; kind < Kinds; kind++)
        {
            Evidence evidence = scenarios[kind];
            Evaluation result = evaluator.Evaluate(evidence);
            double[] q = evidence.FlattenDoubts();
            Compare(
                "scalar",
                kind,
                [result.Totals.Conflict, result.Totals.Normalizer, .. result.Support, .. result.Plausibility]
            );
            Compare(
                "scalar",
                kind,
                [evaluator.Conflict(evidence.Credibilities, q), evaluator.Normalizer(evidence.Credibilities, q)]
            );
        }

        foreach (int count in BatchLengths)
        {
            double[] Rows(bool doubts) =>
                [
                    .. MassId
                        .All(shape.VertexCount)
                        .Where(mass => mass.IsDoubt == doubts)
                        .SelectMany(mass => Enumerable.Range(0, count).Select(s => scenarios[s % Kinds][mass])),
                ];

            int table = shape.RowCount * count;
            double[] all = new double[2 * (count + table)];
            double[] conflict = new double[count];
            evaluator.ConflictBatch(Rows(false), Rows(true), conflict);
            evaluator.EvaluateBatch(
                Rows(false),
                Rows(true),
                all.AsSpan(0, count),
                all.AsSpan(count, count),
                all.AsSpan(2 * count, table),
                all.AsSpan((2 * count) + table)
            );
            for (int s = 0; s < count; s++)
            {
                Compare("batch", s % Kinds, [conflict[s]]);
                Compare("batch", s % Kinds, [.. all.Where((_, index) => index % count == s)]);
            }
        }

        if (evaluator.HasGradient)
        {
            GradientVerifier.Verify(evaluator, scenarios, BatchLengths);
        }

        return worst;

        void Compare(string form, int kind, double[] actual)
        {
            for (int i = 0; i < actual.Length; i++)
            {
                double error =
                    actual[i] == exact[kind][i]
                        ? 0
                        : Math.Abs((actual[i] - exact[kind][i]) / Math.Max(exact[kind][i], 1e-280));
                worst =
                    error <= Tolerance
                        ? Math.Max(worst, error)
                        : throw new VerificationException(
                            string.Create(
                                CultureInfo.InvariantCulture,
                                $"The {form} form gives {actual[i]} for {Describe(shape, i)}, but exact arithmetic gives {exact[kind][i]}."
                            )
                        );
            }
        }
    }

    private static string Describe(EvaluatorShape shape, int index) =>
        index switch
        {
            0 => "the conflict",
            1 => "the normalizer",
            _ =>
                $"the {(index - 2 < shape.RowCount ? "support" : "plausibility")} of path {shape.PropositionAt((index - 2) % shape.RowCount)}",
        };

    /// <summary>Ordinary masses; zeros and ones; a conflict near 1; and a conflict near 0. Never total conflict.</summary>
    private static Evidence Scenario(EvaluatorShape shape, int kind)
    {
        int n = shape.VertexCount;
        bool hasCertainVertex = shape.FixedMasses.Any(pair => !pair.Key.IsDoubt && pair.Value == 1);
        var random = new Random(kind);
        double tiny = Math.ScaleB(1, -Math.Min(30, 480 / n)); // Z must not underflow.
        double[] masses =
        [
            .. MassId
                .All(n)
                .Select(mass =>
                {
                    double ordinary = random.Next(1, 256) / 256.0;
                    return kind switch
                    {
                        _ when shape.FixedMasses.TryGetValue(mass, out double known) => known,
                        1 when random.Next(3) == 0 => !hasCertainVertex && (mass.IsDoubt || mass.From == 1)
                            ? random.Next(2)
                            : 0,
                        2 => 1 - (ordinary * tiny),
                        3 when mass.IsDoubt => ordinary * tiny,
                        _ => ordinary,
                    };
                }),
        ];
        return Evidence.Create(masses.AsSpan(0, n), masses.AsSpan(n));
    }

    private static double[] Exact(EvaluatorShape shape, Evidence evidence)
    {
        var formulas = new Recurrences<Dyadic>(new Masses<Dyadic>(evidence, Dyadic.From));
        Dyadic normalizer = formulas.Normalizer();
        Proposition[] paths = [.. Enumerable.Range(0, shape.RowCount).Select(shape.PropositionAt)];
        return
        [
            (Dyadic.One - normalizer).ToDouble(),
            normalizer.ToDouble(),
            .. paths.Select(path => formulas.Support(path).Over(normalizer)),
            .. paths.Select(path => formulas.Plausibility(path).Over(normalizer)),
        ];
    }
}
