using System.Globalization;

namespace Precalc.Solver;

/// <summary>A probability: exact but for rounding, or within guaranteed bounds. Its logarithm holds where a double underflows.</summary>
public sealed class Estimate
{
    internal Estimate(Bracket bracket, string? fraction = null)
    {
        (IsExact, Fraction) = (bracket.IsExact, fraction);
        var middle = Scaled.Min(bracket.Middle, Scaled.One);
        Bounds = IsExact ? new(middle, middle, 0) : bracket.Widened().Intersect(Bracket.One.OrLess());
        (Value, Log) = (middle.ToDouble(), middle.Log);
    }

    /// <summary>The value, or the middle of its bounds.</summary>
    public double Value { get; }

    /// <summary>The natural logarithm of the value, which is −∞ only if the value is 0.</summary>
    public double Log { get; internal init; }

    /// <summary>Whether nothing but rounding parts the value from the true one. If so, its bounds equal it.</summary>
    public bool IsExact { get; }

    /// <summary>A lower bound, with rounding counted.</summary>
    public double Low => Bounds.Low.ToDouble() is var low && (IsExact || double.IsNormal(low)) ? low : 0;

    /// <summary>An upper bound, with rounding counted.</summary>
    public double High =>
        Bounds.High.ToDouble() is var high && (IsExact || double.IsNormal(high)) ? high : Math.BitIncrement(high);

    /// <summary>A lower bound on the logarithm.</summary>
    public double LogLow => IsExact ? Log : Bounds.Low.Log * (1 + 1e-15);

    /// <summary>An upper bound on the logarithm.</summary>
    public double LogHigh => IsExact ? Log : Bounds.High.Log * (1 - 1e-15);

    /// <summary>The value as a fraction such as <c>5/6</c>, if <see cref="SolverOptions.Rational"/> was set.</summary>
    public string? Fraction { get; }

    internal Bracket Bounds { get; }

    /// <summary>The value, or its bounds.</summary>
    public override string ToString() =>
        IsExact
            ? Value.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"[{Low}, {High}]");

    /// <summary>A normalizer near 1 takes its logarithm from the conflict, which has the digits.</summary>
    internal static Estimate OfNormalizer(Bracket normalizer, Estimate conflict, string? fraction = null)
    {
        // double.LogP1 is only Log(1 + x). The quotient undoes the rounding of 1 − k.
        (double k, double rounded) = (conflict.Value, 1 - conflict.Value);
        return k > 0.5 || !conflict.IsExact
            ? new(normalizer, fraction)
            : new(normalizer, fraction) { Log = rounded == 1 ? 0 - k : Math.Log(rounded) * k / (1 - rounded) };
    }

    internal bool IsWithin(double tolerance, double floor = 0) =>
        IsExact || Bounds.Width(floor) <= tolerance || (floor > 0 && Bounds.Width(1) <= 10 * Bracket.ExactWidth);
}
