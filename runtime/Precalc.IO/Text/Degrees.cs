using System.Text.RegularExpressions;

namespace Precalc.IO.Text;

/// <summary>An angle as people write it: 48.1N, W 20.4, 48°06'00"N or 48 06.0.</summary>
/// <param name="Size">In degrees, without a sign.</param>
/// <param name="HasMinus">Whether it has one.</param>
/// <param name="Hemisphere">N, S, E or W, or null.</param>
internal readonly partial record struct Degrees(double Size, bool HasMinus, char? Hemisphere)
{
    public const double MinutesPerDegree = 60;

    private const int LongestText = 40;

    /// <summary>Null if the text is no angle.</summary>
    public static Degrees? Read(ReadOnlySpan<char> text)
    {
        if (NumberText.TryRead(text, out double plain))
        {
            return new Degrees(Math.Abs(plain), double.IsNegative(plain), Hemisphere: null);
        }

        Match match = text.Length <= LongestText ? Pattern().Match(text.Trim().ToString()) : Match.Empty;
        CaptureCollection letters = match.Groups["hemisphere"].Captures;
        double[] parts =
        [
            .. match
                .Groups["part"]
                .Captures.Select(part => NumberText.TryRead(part.Value, out double value) ? value : double.NaN),
        ];
        if (!match.Success || letters.Count > 1 || Sum(parts) is not double size)
        {
            return null;
        }

        return new Degrees(
            size,
            match.Groups["minus"].Success,
            letters.Count == 0 ? null : char.ToUpperInvariant(letters[0].Value[0])
        );
    }

    /// <summary>Degrees, minutes and seconds as one number. Null unless all but the last are whole, and those in range.</summary>
    public static double? Sum(params ReadOnlySpan<double> parts)
    {
        double sum = 0;
        for (int i = parts.Length - 1; i >= 0; i--)
        {
            bool isInRange = i == 0 || parts[i] is >= 0 and <= MinutesPerDegree;
            if (!isInRange || (i < parts.Length - 1 && !double.IsInteger(parts[i])))
            {
                return null;
            }

            sum = parts[i] + (sum / MinutesPerDegree);
        }

        return double.IsFinite(sum) ? sum : null;
    }

    [GeneratedRegex(
        """
            \A (?<hemisphere>[NSEWnsew])? \s* ((?<minus>[-−])|\+)?
            (?<part>[0-9]+([.,][0-9]+)?)
            ( [°º˚d:\s-]+ (?<part>[0-9]+([.,][0-9]+)?) ( ['′’:\s-]+ (?<part>[0-9]+([.,][0-9]+)?) )? )?
            [°º˚'′’"″”\s]* (?<hemisphere>[NSEWnsew])? \z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
