namespace Precalc.Generator.Checking;

/// <summary>
/// The evidence that an evaluator is checked on. It is seeded, agrees with the fixed masses, and is never in total
/// conflict.
/// </summary>
internal static class CheckScenarios
{
    private enum Kind
    {
        Ordinary,
        ZerosAndOnes,
        ConflictNearOne,
        ConflictNearZero,
    }

    public static Evidence[] For(EvaluatorShape shape) => [.. Enum.GetValues<Kind>().Select(kind => Make(shape, kind))];

    /// <summary>The p and q of a batch: a row for each mass, with an element for each scenario.</summary>
    public static (double[] P, double[] Q) AsBatch(IReadOnlyList<Evidence> scenarios)
    {
        int n = scenarios[0].VertexCount;
        double[] rows = [.. MassId.All(n).SelectMany(mass => scenarios.Select(evidence => evidence[mass]))];
        int credibilities = n * scenarios.Count;
        return (rows[..credibilities], rows[credibilities..]);
    }

    /// <summary>One scenario's results, from the rows of a batch.</summary>
    public static double[] ColumnOf(double[] rows, int scenario, int scenarioCount) =>
        [.. rows.Where((_, index) => index % scenarioCount == scenario)];

    private static Evidence Make(EvaluatorShape shape, Kind kind)
    {
        int n = shape.VertexCount;
        var random = new Random((int)kind);
        double[] masses = [.. MassId.All(n).Select(mass => Draw(shape, kind, mass, random))];
        return Evidence.Create(masses.AsSpan(0, n), masses.AsSpan(n));
    }

    private static double Draw(EvaluatorShape shape, Kind kind, MassId mass, Random random)
    {
        // Few bits keep the exact arithmetic quick.
        double ordinary = random.Next(1, 256) / 256.0;
        if (shape.FixedMasses.TryGetValue(mass, out double known))
        {
            return known;
        }

        // Z has up to two tiny factors for each vertex, and must not underflow.
        double tiny = ordinary * Math.ScaleB(1, -Math.Min(30, 480 / shape.VertexCount));
        return kind switch
        {
            Kind.ZerosAndOnes when random.Next(3) == 0 => MayBeCertain(shape, mass) ? random.Next(2) : 0,
            Kind.ConflictNearOne => 1 - tiny,
            Kind.ConflictNearZero when mass.IsDoubt => tiny,
            _ => ordinary,
        };
    }

    /// <summary>
    /// Total conflict takes two certain vertices, so there is at most one, or else no further mass of 1.
    /// </summary>
    private static bool MayBeCertain(EvaluatorShape shape, MassId mass)
    {
        bool hasFixedCertainVertex = shape.FixedMasses.Any(pair => !pair.Key.IsDoubt && pair.Value == 1);
        return !hasFixedCertainVertex && (mass.IsDoubt || mass.From == 1);
    }
}
