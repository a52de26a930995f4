namespace Precalc.Generator.Checking;

/// <summary>Where an evaluator writes its rows during a check. A large table is used again for each case.</summary>
/// <param name="rowCount">The evaluator's rows.</param>
/// <param name="scenarioCount">The length of the batch.</param>
internal sealed class TableBuffers(int rowCount, int scenarioCount)
{
    public double[] Support { get; } = new double[rowCount * scenarioCount];

    public double[] Plausibility { get; } = new double[rowCount * scenarioCount];

    /// <summary>Fills all with NaN, which then shows wherever something is not written.</summary>
    public void Spoil()
    {
        Support.AsSpan().Fill(double.NaN);
        Plausibility.AsSpan().Fill(double.NaN);
    }

    /// <summary>The flat list of one scenario's results, for the rows that are known.</summary>
    /// <exception cref="VerificationException">Any row at all is no interval of belief.</exception>
    public double[] ResultsFor(KnownCase known, Totals totals, int scenario = 0)
    {
        for (int place = scenario; place < Support.Length; place += scenarioCount)
        {
            bool isInterval =
                Support[place] >= 0
                && Support[place] <= (Plausibility[place] * (1 + Tolerances.Relative)) + Tolerances.SmallestChecked;
            if (!isInterval)
            {
                throw new VerificationException(
                    $"The support in row {place / scenarioCount} is not between 0 and the plausibility."
                );
            }
        }

        return
        [
            totals.Conflict,
            totals.Normalizer,
            .. known.Rows.Select(row => Support[(row * scenarioCount) + scenario]),
            .. known.Rows.Select(row => Plausibility[(row * scenarioCount) + scenario]),
        ];
    }
}
