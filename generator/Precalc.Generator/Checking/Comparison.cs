using System.Globalization;

namespace Precalc.Generator.Checking;

/// <summary>Holds results against a <see cref="KnownCase"/>.</summary>
internal static class Comparison
{
    /// <summary>
    /// Compares the first results of the flat list, as many as are given, and returns the largest relative error.
    /// </summary>
    /// <exception cref="VerificationException">It is above 1e-12.</exception>
    public static double Of(string form, double[] actual, KnownCase known, EvaluatorShape shape)
    {
        double worst = 0;
        for (int i = 0; i < actual.Length; i++)
        {
            double expected = known.Results[i];
            double error = Math.Abs(actual[i] - expected) / Math.Max(expected, Tolerances.SmallestChecked);
            if (double.IsNaN(error) || error > Tolerances.Relative)
            {
                throw new VerificationException(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"The {form} form gives {actual[i]} for {Describe(shape, known.Rows, i)}, but {known.Source} gives {expected}."
                    )
                );
            }

            worst = Math.Max(worst, error);
        }

        return worst;
    }

    private static string Describe(EvaluatorShape shape, int[] rows, int index)
    {
        int row = index - 2;
        return index switch
        {
            0 => "the conflict",
            1 => "the normalizer",
            _ when row < rows.Length => $"the support of path {shape.PropositionAt(rows[row])}",
            _ => $"the plausibility of path {shape.PropositionAt(rows[row - rows.Length])}",
        };
    }
}
