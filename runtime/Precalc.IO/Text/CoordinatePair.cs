using System.Text.RegularExpressions;

namespace Precalc.IO.Text;

/// <summary>Two coordinates in one cell, such as "48.1, 11.5", "48.1N 11.5E" or "POINT (11.5 48.1)".</summary>
/// <param name="First">The number that stands first.</param>
/// <param name="Second">The number after it.</param>
/// <param name="IsLongitudeFirst">Null if the cell does not say. Well-known text always has the longitude first.</param>
internal readonly partial record struct CoordinatePair(double First, double Second, bool? IsLongitudeFirst)
{
    private const int LongestText = 80;

    /// <summary>Null if the text is no pair.</summary>
    public static CoordinatePair? Read(ReadOnlySpan<char> text)
    {
        GroupCollection parts = Pattern().Match(text.ToString()).Groups;
        bool isPair =
            NumberText.TryRead(parts["first"].ValueSpan, out double first)
            & NumberText.TryRead(parts["second"].ValueSpan, out double second);
        return isPair ? new(first, second, parts["point"].Success ? true : null) : WithHemispheres(text);
    }

    /// <summary>An angle may have spaces of its own, so each separator is tried in turn.</summary>
    private static CoordinatePair? WithHemispheres(ReadOnlySpan<char> text)
    {
        const string Separators = " ,;";
        for (int cut = 0; text.Length <= LongestText && cut < text.Length; cut++)
        {
            if (
                Separators.Contains(text[cut])
                && Signed(text[..cut]) is { } first
                && Signed(text[cut..].TrimStart(Separators)) is { } second
                && first.IsLongitude != second.IsLongitude
            )
            {
                return new(first.Value, second.Value, first.IsLongitude);
            }
        }

        return null;

        static (double Value, bool IsLongitude)? Signed(ReadOnlySpan<char> angle) =>
            Degrees.Read(angle) is { HasMinus: false, Hemisphere: char side, Size: double size }
                ? (side is 'S' or 'W' ? -size : size, side is 'E' or 'W')
                : null;
    }

    /// <summary>Without a decimal point or the word POINT, 48,1 is one number.</summary>
    [GeneratedRegex(
        """
            \A ( (SRID=[0-9]+;)? (?<point>POINT) [ Z]* | (?=.*\.) )
            [(\[]? [ ]* (?<first>[-+]?[0-9.]+) [,; ]+ (?<second>[-+]?[0-9.]+) (?(point)([ ][-0-9.]+)?) [ ]* [)\]]? \z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();
}
