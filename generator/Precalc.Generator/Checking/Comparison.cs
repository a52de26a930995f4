namespace Precalc.Generator.Checking;

/// <summary>Compares results with a <see cref="KnownCase"/>.</summary>
internal static class Comparison
{
    /// <summary>
    /// Compares the first results of the flat list, as many as are given, and returns the largest relative error.
    /// </summary>
    /// <exception cref="VerificationException">It is above 1e-12.</exception>
    public static double Of(string form, double[] actual, KnownCase known, EvaluatorShape shape)
    {
        return actual.Select(ErrorOf).DefaultIfEmpty().Max();

        double ErrorOf(double value, int index) =>
            Tolerances.CheckedError(value, known.Results[index], Tolerances.SmallestChecked, () =>
                $"The {form} form gives {value} for {Describe(shape, known.Rows, index)}, but {known.Source} gives {known.Results[index]}."
            );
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
