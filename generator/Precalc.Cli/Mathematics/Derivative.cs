using Precalc.Solver;

namespace Precalc.Cli.Mathematics;

/// <summary>
/// A derivative of an explanation, taken out of its unit. Its logarithm holds where a double underflows.
/// </summary>
/// <param name="Sign">−1, 0 or 1.</param>
/// <param name="Size">The absolute value.</param>
/// <param name="LogSize">The natural logarithm of that.</param>
internal readonly record struct Derivative(int Sign, double Size, double LogSize)
{
    public double Value => Sign * Size;

    public bool IsZero => double.IsNegativeInfinity(LogSize);

    public static Derivative OfSupport(Sensitivity mass, Explanation explanation) =>
        From(mass.Support, explanation.SupportUnit);

    public static Derivative OfPlausibility(Sensitivity mass, Explanation explanation) =>
        From(mass.Plausibility, explanation.PlausibilityUnit);

    public static Derivative OfConflict(Sensitivity mass) => From(mass.Conflict, Scaled.One);

    private static Derivative From(double slope, Scaled unit)
    {
        Scaled size = Scaled.From(Math.Abs(slope)) * unit;
        return new Derivative(Math.Sign(slope), size.ToDouble(), size.Log);
    }
}
