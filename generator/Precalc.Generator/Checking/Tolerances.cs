namespace Precalc.Generator.Checking;

/// <summary>How far an evaluator may be from exact arithmetic.</summary>
internal static class Tolerances
{
    public const double Relative = 1e-12;

    /// <summary>Terms of a smaller value may have underflowed, so it is not held to its own digits.</summary>
    public const double SmallestChecked = 1e-280;
}
