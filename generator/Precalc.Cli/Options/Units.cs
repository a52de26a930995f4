using System.Text.RegularExpressions;
using Precalc.IO.Text;

namespace Precalc.Cli.Options;

/// <summary>Speeds, lengths and times with their units, such as 2m/s and 1.5 km.</summary>
internal static partial class Units
{
    private const double MetresPerKilometre = 1000;
    private const double MetresPerNauticalMile = 1852;
    private const double KilometresAnHourPerMetreASecond = 3.6;

    public static double MetresPerSecond(string option, string text) =>
        Split(text) switch
        {
            (double speed, "m/s") => speed,
            (double speed, "km/h" or "kmh" or "kph") => speed / KilometresAnHourPerMetreASecond,
            (double speed, "kn" or "kt" or "knot" or "knots") => speed
                * MetresPerNauticalMile
                / TimeSpan.SecondsPerHour,
            _ => throw Refusal(option, text, "m/s, km/h or kn, as in 2m/s"),
        };

    public static double Metres(string option, string text) =>
        Split(text) switch
        {
            (double length, "m") => length,
            (double length, "km") => length * MetresPerKilometre,
            _ => throw Refusal(option, text, "m or km, as in 50m"),
        };

    public static TimeSpan Time(string option, string text) =>
        Split(text) switch
        {
            (double time and <= TimeSpan.SecondsPerDay, "s") => TimeSpan.FromSeconds(time),
            (double time and <= TimeSpan.MinutesPerDay, "min") => TimeSpan.FromMinutes(time),
            (double time and <= TimeSpan.HoursPerDay, "h") => TimeSpan.FromHours(time),
            _ => throw Refusal(option, text, "s, min or h, as in 60s, and at most a day"),
        };

    /// <summary>Null if the text is not a number and a word.</summary>
    private static (double Number, string Unit)? Split(string text)
    {
        Match match = Quantity().Match(text);
        if (!NumberText.TryRead(match.Groups["number"].ValueSpan, out double number))
        {
            return null;
        }

        return (number, match.Groups["unit"].Value.ToLowerInvariant());
    }

    private static InvalidInputException Refusal(string option, string text, string units) =>
        new($"{option} is '{text}', but it must be a number with the unit {units}.");

    [GeneratedRegex(@"\A\s*(?<number>[0-9.,]+(?:e-?[0-9]+)?)\s*(?<unit>[a-z/]+)\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex Quantity();
}
