using System.Text.RegularExpressions;

namespace Precalc.Cli;

/// <summary>Speeds and lengths with their units, such as 2m/s and 1.5 km.</summary>
internal static partial class Units
{
    private const double NauticalMile = 1852;

    public static double MetresPerSecond(string option, string text) =>
        Read(text, out double value) switch
        {
            "m/s" => value,
            "km/h" or "kmh" or "kph" => value / 3.6,
            "kn" or "kt" or "knot" or "knots" => value * NauticalMile / 3600,
            _ => throw new InvalidInputException(
                $"{option} is '{text}', but it must be a number with the unit m/s, km/h or kn, as in 2m/s."
            ),
        };

    public static double Metres(string option, string text) =>
        Read(text, out double value) switch
        {
            "m" => value,
            "km" => value * 1000,
            _ => throw new InvalidInputException(
                $"{option} is '{text}', but it must be a number with the unit m or km, as in 50m."
            ),
        };

    private static string? Read(string text, out double value)
    {
        Match match = Quantity().Match(text);
        return Cell.TryNumber(match.Groups[1].ValueSpan, out value) ? match.Groups[2].Value.ToLowerInvariant() : null;
    }

    [GeneratedRegex(@"\A\s*([0-9.,]+(?:e-?[0-9]+)?)\s*([a-z/]+)\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex Quantity();
}
