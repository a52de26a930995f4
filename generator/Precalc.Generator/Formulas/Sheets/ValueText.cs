using System.Globalization;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Formulas.Sheets;

/// <summary>Numbers as a sheet shows them.</summary>
internal static class ValueText
{
    private const double SmallestAsDouble = 1e-300;

    /// <summary>With all its digits.</summary>
    public static string OfMass(double mass) => Tidy(mass.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>To six digits, also below the range of a double.</summary>
    public static string Of(WideDouble value)
    {
        if (value.IsZero || value.ToDouble() >= SmallestAsDouble)
        {
            return SixDigits(value.ToDouble());
        }

        double logarithm = value.Log / Math.Log(10);
        long exponent = (long)Math.Floor(logarithm);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{SixDigits(Math.Pow(10, logarithm - exponent))}e{exponent}"
        );
    }

    private static string SixDigits(double value) => Tidy(value.ToString("G6", CultureInfo.InvariantCulture));

    private static string Tidy(string number) => number.Replace("E-0", "e-").Replace("E-", "e-");
}
