using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Explaining;

/// <summary>A mass, its value, and the derivatives by it of a path's normalised values and of the conflict.</summary>
internal sealed record Sensitivity(
    MassId Mass,
    double Value,
    Derivative Support,
    Derivative Plausibility,
    Derivative Conflict
);

/// <summary>A derivative, which may be too small for a double.</summary>
/// <param name="Value">The derivative, or 0 if it underflows.</param>
/// <param name="LogOfSize">The logarithm of its absolute value, which is −∞ only if it is 0.</param>
/// <param name="Relative">
/// The derivative in a unit that all masses share, to compare them by. It has the same sign.
/// </param>
internal readonly record struct Derivative(double Value, double LogOfSize, double Relative)
{
    public static Derivative Of(double relative, WideDouble unit)
    {
        WideDouble size = WideDouble.From(Math.Abs(relative)) * unit;
        return new Derivative(Math.Sign(relative) * size.ToDouble(), size.Log, relative);
    }
}
