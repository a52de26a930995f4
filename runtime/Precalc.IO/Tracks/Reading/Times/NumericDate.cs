using System.Globalization;
using System.Text.RegularExpressions;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>The three numbers of a date such as 03/04/24, whose order it does not tell by itself.</summary>
internal readonly partial record struct NumericDate(int First, int Second, int Third)
{
    /// <summary>Finds such a date in a text, and where it stands.</summary>
    public static bool TryFind(string text, out NumericDate date, out Match match)
    {
        match = Pattern().Match(text);
        date = match.Success ? new NumericDate(Number(match, 1), Number(match, 2), Number(match, 3)) : default;
        return match.Success;
    }

    /// <summary>Rewrites a text that has such a date, so that it starts with the date in the form 2024-04-03.</summary>
    public static string PutYearFirst(string text, DateOrder order)
    {
        if (!TryFind(text, out NumericDate date, out Match match))
        {
            return text;
        }

        (int year, int month, int day) = order switch
        {
            DateOrder.DayFirst => (date.Third, date.Second, date.First),
            DateOrder.MonthFirst => (date.Third, date.First, date.Second),
            _ => (date.First, date.Second, date.Third),
        };
        int fullYear = CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year);
        string timeOfDay = text.Remove(match.Index, match.Length).Trim(' ', ',');
        return $"{fullYear:0000}-{month:00}-{day:00} {timeOfDay}";
    }

    private static int Number(Match match, int group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>
    /// What stands before and after keeps it from matching within 2024-01-31, or within a time of day.
    /// </summary>
    [GeneratedRegex(@"(?<![0-9:./-])([0-9]{1,2})[/.-]([0-9]{1,2})[/.-]([0-9]{4}|[0-9]{2})(?![0-9:])")]
    private static partial Regex Pattern();
}
