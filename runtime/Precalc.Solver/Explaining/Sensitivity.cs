using System.Globalization;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver;

/// <summary>How one mass moves a path's normalised values and the conflict.</summary>
/// <param name="Mass">The credibility or the doubt.</param>
/// <param name="Value">The value of the mass in the evidence.</param>
/// <param name="Support">The derivative of the path's support by the mass.</param>
/// <param name="Plausibility">The derivative of the path's plausibility by the mass.</param>
/// <param name="Conflict">The derivative of the conflict by the mass.</param>
public sealed record Sensitivity(
    MassId Mass,
    double Value,
    Derivative Support,
    Derivative Plausibility,
    Derivative Conflict
);

/// <summary>A derivative. On long evidence it may be too small for a double, so it also has a sign and a logarithm.</summary>
/// <param name="Value">The derivative, or 0 if it underflows.</param>
/// <param name="Sign">1 if the result rises with the mass, −1 if it falls, and otherwise 0.</param>
/// <param name="LogOfSize">The natural logarithm of the absolute value. The logarithm is −∞ only if the sign is 0.</param>
public readonly record struct Derivative(double Value, int Sign, double LogOfSize)
{
    /// <summary>The value, in the invariant culture.</summary>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);

    internal static Derivative Of(double relative, WideDouble unit)
    {
        WideDouble size = WideDouble.From(Math.Abs(relative)) * unit;
        int sign = size.IsZero ? 0 : Math.Sign(relative);
        return new Derivative(sign * size.ToDouble(), sign, size.Log);
    }
}
