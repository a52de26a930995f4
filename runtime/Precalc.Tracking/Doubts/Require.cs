using System.Globalization;

namespace Precalc.Tracking.Doubts;

internal static class Require
{
    public static double Positive(double value, string name)
    {
        if (value <= 0 || !double.IsFinite(value))
        {
            throw new InvalidInputException(
                string.Create(CultureInfo.InvariantCulture, $"The {name} is {value}, but it must be a number above 0.")
            );
        }

        return value;
    }
}
