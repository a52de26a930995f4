using System.Globalization;
using System.Text.RegularExpressions;

namespace Precalc.IO.Workbooks;

/// <summary>What a number in a sheet stands for, which only its format tells.</summary>
internal enum NumberStyle
{
    Plain,
    Date,
    Clock,
    Duration,
}

/// <summary>Gives the numbers and dates of a sheet the text that a clean CSV file would have.</summary>
internal static partial class SheetNumbers
{
    private const double DaysTo1904 = 1462;

    /// <summary>Up to here, a number in the format of a clock has run past midnight. A larger one is a date.</summary>
    private const int MostDaysOfClock = 40;

    /// <summary>The end of the year 9999.</summary>
    private const double MostDays = 2_958_465;

    /// <param name="format">The number of a format. Those below 164 are built in.</param>
    /// <param name="code">Its pattern, if the workbook has one.</param>
    public static NumberStyle StyleOf(uint format, string? code)
    {
        if (code is null)
        {
            return format switch
            {
                46 => NumberStyle.Duration,
                (>= 18 and <= 21) or 45 or 47 => NumberStyle.Clock,
                (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => NumberStyle.Date,
                _ => NumberStyle.Plain,
            };
        }

        if (Elapsed().IsMatch(code))
        {
            return NumberStyle.Duration;
        }

        string letters = Literal().Replace(code, "").ToLowerInvariant();
        if (letters.Any("hs".Contains) && !letters.Any("yd".Contains))
        {
            return NumberStyle.Clock;
        }

        return letters.Any("ymd".Contains) ? NumberStyle.Date : NumberStyle.Plain;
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
        if (style == NumberStyle.Duration || (style == NumberStyle.Clock && time.Days is > 0 and < MostDaysOfClock))
        {
            string fraction = time.Milliseconds == 0 ? "" : time.ToString(@"\.fffffff", invariant);
            return string.Create(invariant, $"{(long)time.TotalHours:00}:{time:mm\\:ss}{fraction}");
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
