using System.Globalization;
using System.Text.RegularExpressions;

namespace Precalc.IO.Workbooks;

/// <summary>What a number in a sheet stands for, which only its format tells.</summary>
internal enum NumberStyle
{
    Plain,
    Date,
    Duration,
}

/// <summary>Gives the numbers and dates of a sheet the text that a clean CSV file would have.</summary>
internal static partial class SheetNumbers
{
    private const double DaysTo1904 = 1462;

    /// <summary>The end of the year 9999.</summary>
    private const double MostDays = 2_958_465;

    /// <param name="format">The number of a format. Those below 164 are built in.</param>
    /// <param name="code">Its pattern, if the workbook has one.</param>
    public static NumberStyle StyleOf(int format, string? code)
    {
        if (code is null)
        {
            return format switch
            {
                46 => NumberStyle.Duration,
                (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) => NumberStyle.Date,
                _ => NumberStyle.Plain,
            };
        }

        if (Elapsed().IsMatch(code))
        {
            return NumberStyle.Duration;
        }

        return Literal().Replace(code, "").Any("ymdhsYMDHS".Contains) ? NumberStyle.Date : NumberStyle.Plain;
    }

    public static string TextOf(string digits, NumberStyle style, bool countsFrom1904)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (!double.TryParse(digits, NumberStyles.Float, invariant, out double number))
        {
            return digits;
        }

        if (style == NumberStyle.Plain || number is not (>= 0 and < MostDays - DaysTo1904))
        {
            return number.ToString(invariant);
        }

        var time = TimeSpan.FromMilliseconds(Math.Round(number * TimeSpan.MillisecondsPerDay));
        if (style == NumberStyle.Duration)
        {
            return time.ToString("c", invariant);
        }

        DateTime date = DateTime.FromOADate(countsFrom1904 ? DaysTo1904 : 0) + time;
        return date.ToString(time.Days == 0 ? "HH:mm:ss.FFF" : "yyyy-MM-dd HH:mm:ss.FFF", invariant);
    }

    [GeneratedRegex(@"\[(h+|m+|s+)\]", RegexOptions.IgnoreCase)]
    private static partial Regex Elapsed();

    /// <summary>Quoted text, a colour or a locale, and an escaped or filling character.</summary>
    [GeneratedRegex(
        """
            "[^"]*"|\[[^\]]*\]|[\\_*].
            """
    )]
    private static partial Regex Literal();
}
