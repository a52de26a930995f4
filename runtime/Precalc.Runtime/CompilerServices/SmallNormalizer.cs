namespace Precalc.CompilerServices;

internal static class SmallNormalizer
{
    /// <summary>What to throw for a scenario whose normalizer is too small to divide by.</summary>
    public static Exception Refusal(bool isTotalConflict) =>
        isTotalConflict
            ? new TotalConflictException(
                "Total conflict: the normalizer is 0, so support and plausibility cannot be normalised.",
                []
            )
            : new LimitExceededException(
                "The normalizer is above 0 but below 1e-300, which is too small for this evaluator to divide by. Use the solver."
            );
}
