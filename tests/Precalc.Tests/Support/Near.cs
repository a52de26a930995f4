using Precalc.Solver;

namespace Precalc.Tests.Support;

/// <summary>Assertions on numbers that are rounded.</summary>
internal static class Near
{
    /// <summary>Within a relative tolerance, so an expected 0 must be met exactly.</summary>
    public static void Equal(double expected, double actual, double tolerance = 1e-12) =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
            $"Expected {expected}, but got {actual}."
        );

    /// <summary>A derivative is a difference, so below 1 its error is absolute.</summary>
    public static void EqualDerivative(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-12 * Math.Max(1, Math.Abs(expected)));

    /// <summary>The expected value is itself a sum in doubles, so it may miss by its own rounding.</summary>
    public static void Within(double expected, Estimate actual)
    {
        double rounding = actual.IsExact ? 1e-12 : 1e-14;
        Assert.InRange(expected, actual.Low * (1 - rounding), actual.High * (1 + rounding));
    }

    /// <summary>Each chosen proposition and each vertex of one answer is within the bounds of another.</summary>
    public static void BeliefsWithin(Answer expected, Answer actual)
    {
        Belief[] expectedBeliefs = [.. expected.Chosen, .. expected.Vertices];
        Belief[] actualBeliefs = [.. actual.Chosen, .. actual.Vertices];
        Assert.Equal(expectedBeliefs.Length, actualBeliefs.Length);
        foreach ((Belief known, Belief bounded) in expectedBeliefs.Zip(actualBeliefs))
        {
            Within(known.Support.Value, bounded.Support);
            Within(known.Plausibility.Value, bounded.Plausibility);
        }
    }
}
