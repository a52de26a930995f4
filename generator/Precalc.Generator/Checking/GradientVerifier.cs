using System.Globalization;
using Precalc.Solver;

namespace Precalc.Generator;

/// <summary>Checks derivatives exactly: an unnormalised value is linear in a mass, so its derivative is its value at 1 less that at 0.</summary>
internal static class GradientVerifier
{
    /// <summary>Each mass takes two exact evaluations, so in a larger graph each scenario checks another sample of this many.</summary>
    private const int MassesChecked = 15;

    /// <exception cref="VerificationException">An error is above 1e-12 of the terms whose difference the derivative is.</exception>
    public static void Verify(Evaluator evaluator, Evidence[] scenarios, int[] batchLengths)
    {
        EvaluatorShape shape = evaluator.Shape;
        MassId[] masses = [.. MassId.All(shape.VertexCount)];
        int rows = shape.Chosen.Count * masses.Length;
        int step = 1 + ((masses.Length - 1) / (shape.VertexCount > 12 ? 2 : MassesChecked));
        for (int kind = 0; kind < scenarios.Length; kind++)
        {
            Evidence evidence = scenarios[kind];
            List<double[]> results = [Run(0), .. batchLengths.Select(Run)];
            Dyadic[] here = Values(shape, evidence, masses[0], evidence[masses[0]]);
            for (int i = kind % step; i < masses.Length; i += step)
            {
                bool isFixed = shape.FixedMasses.ContainsKey(masses[i]);
                (Dyadic[] low, Dyadic[] high) = isFixed
                    ? (here, here)
                    : (Values(shape, evidence, masses[i], 0), Values(shape, evidence, masses[i], 1));
                Compare(
                    i,
                    (low[0] - high[0]).ToDouble(),
                    (Dyadic.One + Dyadic.One - low[0] - high[0]).ToDouble(),
                    masses[i]
                );
                for (int value = 1; value < here.Length; value++)
                {
                    Dyadic square = here[0] * here[0];
                    double exact = (((high[value] - low[value]) * here[0]) - (here[value] * (high[0] - low[0]))).Over(
                        square
                    );
                    Compare(
                        (value * masses.Length) + i,
                        exact,
                        (((high[value] + low[value]) * here[0]) + (here[value] * (high[0] + low[0]))).Over(square),
                        masses[i]
                    );
                }
            }

            // The derivatives of the conflict, the supports and the plausibilities, from the scalar form or the last lane of a batch.
            double[] Run(int count)
            {
                int m = Math.Max(1, count);
                double[] p = [.. evidence.Credibilities.ToArray().SelectMany(mass => Enumerable.Repeat(mass, m))],
                    q = [.. evidence.FlattenDoubts().SelectMany(mass => Enumerable.Repeat(mass, m))];
                double[] conflict = new double[masses.Length * m],
                    support = new double[rows * m],
                    plausibility = new double[rows * m];
                if (count == 0)
                {
                    evaluator.ConflictGradient(p, q, conflict);
                    evaluator.PathGradient(p, q, support, plausibility);
                }
                else
                {
                    evaluator.ConflictGradientBatch(p, q, conflict);
                    evaluator.PathGradientBatch(p, q, new double[m], support, plausibility);
                }

                return [.. conflict.Concat(support).Concat(plausibility).Where((_, index) => index % m == m - 1)];
            }

            void Compare(int index, double exact, double size, MassId mass)
            {
                foreach (
                    double actual in results
                        .Select(result => result[index])
                        .Where(actual => !(Math.Abs(actual - exact) <= (1e-12 * size) + 1e-280))
                )
                {
                    throw new VerificationException(
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"A derivative by {mass} is {actual}, but exact arithmetic gives {exact}."
                        )
                    );
                }
            }
        }
    }

    /// <summary>Z, then the unnormalised supports and plausibilities, with one mass changed.</summary>
    private static Dyadic[] Values(EvaluatorShape shape, Evidence evidence, MassId changed, double value)
    {
        var formulas = new Recurrences<Dyadic>(
            new Masses<Dyadic>(shape.VertexCount, mass => Dyadic.From(mass == changed ? value : evidence[mass]))
        );
        return
        [
            formulas.Normalizer(),
            .. shape.Chosen.Select(formulas.Support),
            .. shape.Chosen.Select(formulas.Plausibility),
        ];
    }
}
