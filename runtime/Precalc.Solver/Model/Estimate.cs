using System.Globalization;
using Precalc.Recurrences.Numbers;
using Precalc.Vectors;

namespace Precalc.Solver;

/// <summary>
/// A probability: exact but for rounding, or within guaranteed bounds. The logarithm stays accurate where a double
/// underflows.
/// </summary>
public sealed class Estimate
{
    /// <summary>A bound on the relative error of taking a logarithm.</summary>
    private const double LogError = 1e-15;

    /// <summary>The rounding of a difference leaves about this absolute width, however long it is narrowed.</summary>
    private const double SmallestAbsoluteWidth = 10 * Bounds.ExactWidth;

    internal Estimate(Bounds bounds, string? fraction = null)
        : this(bounds.Middle, bounds.IsExact ? null : bounds.Widened().Intersect(Bounds.One.OrLess()), fraction) { }

    /// <param name="value">Rounding may have carried it just past 1.</param>
    /// <param name="bounds">Null if the value is exact.</param>
    /// <param name="fraction">The value as a fraction, if that is known.</param>
    private Estimate(WideDouble value, Bounds? bounds, string? fraction)
    {
        Middle = WideDouble.Min(value, WideDouble.One);
        IsExact = bounds is null;
        Bounds = bounds ?? Bounds.From(Middle);
        Log = Middle.Log;
        Fraction = fraction;
    }

    /// <summary>The value, or the middle of its bounds.</summary>
    public double Value => Middle.ToDouble();

    /// <summary>The natural logarithm of the value, which is −∞ only if the value is 0.</summary>
    public double Log { get; internal init; }

    /// <summary>Whether the value differs from the true value only by rounding. If so, both bounds equal the value.</summary>
    public bool IsExact { get; }

    /// <summary>A lower bound, with rounding counted.</summary>
    public double Low
    {
        get
        {
            double low = Bounds.Low.ToDouble();
            return HoldsAsDouble(low) ? low : 0;
        }
    }

    /// <summary>An upper bound, with rounding counted.</summary>
    public double High
    {
        get
        {
            double high = Bounds.High.ToDouble();
            return HoldsAsDouble(high) ? high : Math.BitIncrement(high);
        }
    }

    /// <summary>A lower bound on the logarithm.</summary>
    public double LogLow => IsExact ? Log : Bounds.Low.Log * (1 + LogError);

    /// <summary>An upper bound on the logarithm.</summary>
    public double LogHigh => IsExact ? Log : Bounds.High.Log * (1 - LogError);

    /// <summary>The value as a fraction such as <c>5/6</c>, if <see cref="SolverOptions.Rational"/> was set.</summary>
    public string? Fraction { get; }

    internal Bounds Bounds { get; }

    internal WideDouble Middle { get; }

    /// <summary>The value, or its bounds.</summary>
    public override string ToString() =>
        IsExact
            ? Value.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"[{Low}, {High}]");

    /// <summary>A normalizer near 1 takes its logarithm from the conflict, which has the digits.</summary>
    internal static Estimate OfNormalizer(Bounds normalizer, Estimate conflict, string? fraction = null)
    {
        bool conflictHasTheDigits = conflict.IsExact && conflict.Value <= 0.5;
        return conflictHasTheDigits
            ? new Estimate(normalizer, fraction) { Log = Logarithm.OfOneMinus(conflict.Value) }
            : new Estimate(normalizer, fraction);
    }

    internal Estimate WithValue(WideDouble value) => new(value, IsExact ? null : Bounds, Fraction);

    /// <summary>
    /// Whether the width is at most the tolerance, relative to the value or to a floor if that is larger.
    /// </summary>
    internal bool IsWithin(double tolerance, double floor = 0)
    {
        if (IsExact || Bounds.Width(floor) <= tolerance)
        {
            return true;
        }

        return floor > 0 && Bounds.Width(floor: 1) <= SmallestAbsoluteWidth;
    }

    /// <summary>A bound below the normal range of a double may have been rounded inward.</summary>
    private bool HoldsAsDouble(double bound) => IsExact || double.IsNormal(bound);
}
