using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;

namespace Precalc.IO.Text;

/// <summary>Numbers as people type them: with a decimal point or comma, and perhaps a percent sign.</summary>
internal static partial class NumberText
{
    /// <summary>Room for all the digits that a program writes for a double.</summary>
    private const int MaxFastLength = 23;

    /// <summary>A number is copied to the stack, so its length needs a bound.</summary>
    private const int MaxLength = 400;

    private const char TypographicMinus = '−';

    private static readonly SearchValues<char> DigitsAndPoint = SearchValues.Create("0123456789.");

    /// <summary>Whether a text is only digits and points.</summary>
    public static bool IsPlain(ReadOnlySpan<char> text) => !text.ContainsAnyExcept(DigitsAndPoint);

    /// <summary>Such as 1,234, which is over a thousand to some, and just over 1 to others.</summary>
    public static bool MayHaveThousands(ReadOnlySpan<char> text) => PerhapsThousands().IsMatch(text);

    /// <summary>Reads a finite number.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, out double value) =>
        TryReadPlain(text, out value) || TryReadTyped(text.Trim(), out value);

    /// <summary>A finite number, or null.</summary>
    public static double? Read(ReadOnlySpan<char> text) => TryRead(text, out double value) ? value : null;

    /// <summary>Reads a number from 0 to 1.</summary>
    public static bool TryReadMass(ReadOnlySpan<char> text, out double mass)
    {
        if (!TryRead(text, out mass) || mass is < 0 or > 1)
        {
            return false;
        }

        mass = Math.Abs(mass); // −0 would print with its sign.
        return true;
    }

    /// <summary>The fast way, for nearly every cell of a large table.</summary>
    private static bool TryReadPlain(ReadOnlySpan<char> text, out double value)
    {
        if (text.IsEmpty || text.Length > MaxFastLength || !IsPlain(text))
        {
            value = 0;
            return false;
        }

        return FastDoubleParser.TryParseDouble(text, out int used, out value) && used == text.Length;
    }

    private static bool TryReadTyped(ReadOnlySpan<char> text, out double value)
    {
        if (text.Length > MaxLength)
        {
            value = 0;
            return false;
        }

        // An exponent gives 7% the very double of 0.07, which dividing by 100 would not.
        bool isPercentage = text.EndsWith('%');
        ReadOnlySpan<char> digits = isPercentage ? text[..^1].TrimEnd() : text;
        ReadOnlySpan<char> exponent = isPercentage ? "e-2" : "";

        Span<char> standard = stackalloc char[digits.Length + exponent.Length];
        digits.CopyTo(standard);
        exponent.CopyTo(standard[digits.Length..]);
        standard.Replace(',', '.');
        standard.Replace(TypographicMinus, '-');
        return double.TryParse(standard, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    [GeneratedRegex(@"\A\s*-?[1-9][0-9]{0,2},[0-9]{3}\s*\z")]
    private static partial Regex PerhapsThousands();
}
