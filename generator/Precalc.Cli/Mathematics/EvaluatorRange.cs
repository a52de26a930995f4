namespace Precalc.Cli.Mathematics;

/// <summary>How far an evaluator's plain doubles reach.</summary>
internal static class EvaluatorRange
{
    private const double SmallestNormalizer = 1e-300;

    /// <summary>Whether results that were divided by this normalizer still have their digits.</summary>
    public static bool Covers(double normalizer) => normalizer >= SmallestNormalizer;
}
