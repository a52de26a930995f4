namespace Precalc.Tests.Support;

/// <summary>The outputs of one call of <see cref="Evaluator.EvaluateBatch"/>.</summary>
internal sealed record BatchResults(double[] Conflict, double[] Normalizer, double[] Support, double[] Plausibility)
{
    public static BatchResults Of(Evaluator evaluator, Evidence[] scenarios)
    {
        int count = scenarios.Length;
        int tableLength = evaluator.Shape.RowCount * count;
        var results = new BatchResults(
            new double[count],
            new double[count],
            new double[tableLength],
            new double[tableLength]
        );
        (double[] p, double[] q) = Samples.Batch(evaluator.Shape.VertexCount, scenarios);
        evaluator.EvaluateBatch(p, q, results.Conflict, results.Normalizer, results.Support, results.Plausibility);
        return results;
    }

    /// <summary>k, Z, all supports and all plausibilities of the last scenario.</summary>
    public double[] OfLastScenario()
    {
        int count = Conflict.Length;
        double[] rows = [.. Conflict, .. Normalizer, .. Support, .. Plausibility];
        return [.. rows.Chunk(count).Select(row => row[^1])];
    }
}
