using System.Globalization;
using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>
/// Numbers as people read them: with four decimals, or as in 1.23e-400 where those would show nothing. The second form
/// is made from the logarithm, so it also serves for values that a double cannot hold.
/// </summary>
internal static class NumberDisplay
{
    private const double SmallestFixed = 5e-5;
    private const double LargestFixed = 1e6;
    private const double FourDecimals = 1e4;
    private const double TwoDecimals = 100;

    public static string Of(double value) => Format(value, Math.Log(value), Math.Round);

    /// <summary>
    /// A bounded value shows its bounds if they differ in the digits printed, and is marked ≈ if not.
    /// </summary>
    public static string Of(Estimate value)
    {
        if (value.IsExact)
        {
            return Format(value.Value, value.Log, Math.Round);
        }

        string nearestToLow = Format(value.Low, value.LogLow, Math.Round);
        string nearestToHigh = Format(value.High, value.LogHigh, Math.Round);
        if (nearestToLow == nearestToHigh)
        {
            return $"≈{nearestToLow}";
        }

        // Rounded outward, so that the printed bounds still hold.
        string low = Format(value.Low, value.LogLow, Math.Floor);
        string high = Format(value.High, value.LogHigh, Math.Ceiling);
        return $"{low}…{high}";
    }

    /// <summary>With its sign, unless it is 0.</summary>
    public static string Of(Derivative derivative)
    {
        if (double.IsNegativeInfinity(derivative.LogOfSize))
        {
            return "0";
        }

        string sign = derivative.Sign < 0 ? "-" : "+";
        return sign + Format(Math.Abs(derivative.Value), derivative.LogOfSize, Math.Round);
    }

    public static string Percent(double share) => string.Create(CultureInfo.InvariantCulture, $"{100 * share:0}%");

    /// <summary>A conflict that would print as 1.0000 is shown by what it lacks of 1.</summary>
    public static string Conflict(Estimate conflict, Estimate normalizer) =>
        normalizer.High < SmallestFixed ? $"1 - {Of(normalizer)}" : Of(conflict);

    public static string Conflict(Answer answer) => Conflict(answer.Conflict, answer.Normalizer);

    /// <summary>Such as "1 object" or "2 objects".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static string Format(double value, double log, Func<double, double> round)
    {
        bool isZero = double.IsNegativeInfinity(log);
        if (isZero || value is >= SmallestFixed and < LargestFixed)
        {
            double rounded = round(value * FourDecimals) / FourDecimals;
            return rounded.ToString("0.0000", CultureInfo.InvariantCulture);
        }

        return FormatWithExponent(log, round);
    }

    private static string FormatWithExponent(double log, Func<double, double> round)
    {
        double exponent = Math.Floor(log / Math.Log(10));
        double mantissa = Math.Exp(log - (exponent * Math.Log(10)));
        double digits = round(TwoDecimals * mantissa) / TwoDecimals;
        if (digits >= 10)
        {
            // Rounding has carried 9.999 over into the next power of ten.
            digits = 1;
            exponent++;
        }

        return string.Create(CultureInfo.InvariantCulture, $"{digits:0.00}e{exponent:0}");
    }
}
