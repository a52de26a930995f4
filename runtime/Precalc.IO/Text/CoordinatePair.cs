using System.Text.RegularExpressions;

namespace Precalc.IO.Text;

/// <summary>Two coordinates in one cell, such as "48.1, 11.5" or "POINT (11.5 48.1)".</summary>
/// <param name="First">The number that stands first.</param>
/// <param name="Second">The number after it.</param>
/// <param name="IsPoint">Whether it is well-known text, which always has the longitude first.</param>
internal readonly partial record struct CoordinatePair(double First, double Second, bool IsPoint)
{
    /// <summary>Null if the text is no pair.</summary>
    public static CoordinatePair? Read(ReadOnlySpan<char> text)
    {
        GroupCollection parts = Pattern().Match(text.ToString()).Groups;
        bool isPair =
            NumberText.TryRead(parts["first"].ValueSpan, out double first)
            & NumberText.TryRead(parts["second"].ValueSpan, out double second);
        return isPair ? new(first, second, parts["point"].Success) : null;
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
