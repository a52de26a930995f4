namespace Precalc.Generator.Checking;

/// <summary>How far an evaluator may be from exact arithmetic.</summary>
internal static class Tolerances
{
    public const double Relative = 1e-12;

    /// <summary>Terms of a smaller value may have underflowed, so it is not held to its own digits.</summary>
    public const double SmallestChecked = 1e-280;

    /// <summary>The error of a result, relative to the expected value or to a floor, whichever is larger.</summary>
    /// <exception cref="VerificationException">The error is above 1e-12, or is NaN.</exception>
    public static double CheckedError(double actual, double expected, double floor, Func<FormattableString> complaint)
    {
        double error = Math.Abs(actual - expected) / Math.Max(Math.Abs(expected), floor);
        return error <= Relative ? error : throw new VerificationException(FormattableString.Invariant(complaint()));
    }
}
