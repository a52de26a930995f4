using System.Globalization;
using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading.Columns;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>The date of each row, where other columns have the time of day.</summary>
/// <param name="Columns">A date; or a year and a day of the year; or a year, a month and a day.</param>
internal sealed record DayPart(params TableColumn[] Columns)
{
    private const int LastYear = 9998;
    private const int MostDaysInYear = 366;

    /// <summary>Null if the file has no such columns.</summary>
    public static DayPart? InParts(ColumnFinder finder)
    {
        TableColumn? year = finder.Called("year", "yr", "yyyy", "yy", "jahr");
        TableColumn? month = finder.Called("month", "mon", "mo", "monat") ?? finder.Called("mm");
        TableColumn? day = finder.Called("day", "dayofmonth", "daymonth", "dd", "dy", "tag") ?? finder.Called("date");
        if (year is not null && month is not null && day is { IsNumbers: true })
        {
            return new DayPart(year, month, day);
        }

        TableColumn? ordinal = finder.Called(
            "doy",
            "yday",
            "dayofyear",
            "julianday",
            "julian",
            "jday",
            "juliandate",
            "day"
        );
        return year is not null && ordinal is { IsNumbers: true } ? new DayPart(year, ordinal) : null;
    }

    /// <summary>Empty if a part is missing. The fraction of a day of the year may be taken as the time of day.</summary>
    public string TextOf(Row row, bool takesFraction)
    {
        string[] cells = new string[Columns.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = row[Columns[i].Index].Trim().ToString();
        }

        if (cells.Any(cell => MissingValue.Matches(cell)))
        {
            return "";
        }

        if (cells is [string date])
        {
            return WithSlashesIfSixDigits(TimeCells.WithoutClock(date));
        }

        string? text = null;
        if (Whole(cells[0]) is int year and >= 0 and <= LastYear)
        {
            text =
                cells.Length == 2
                    ? OfOrdinal(FullYear(year), cells[1], takesFraction)
                    : OfMonthAndDay(FullYear(year), cells[1], cells[2]);
        }

        return text ?? string.Join(" | ", cells);
    }

    /// <summary>Loggers write ddmmyy or yymmdd. With slashes, the order is settled as for any such date.</summary>
    private static string WithSlashesIfSixDigits(string date) =>
        date.Length == "ddmmyy".Length && date.All(char.IsAsciiDigit) ? $"{date[..2]}/{date[2..4]}/{date[4..]}" : date;

    private static string? OfOrdinal(int year, string ordinal, bool takesFraction)
    {
        if (!NumberText.TryRead(ordinal, out double day) || day is not (>= 1 and < MostDaysInYear + 1))
        {
            return null;
        }

        DateTime time = new DateTime(year, 1, 1).AddSeconds(Math.Round((day - 1) * TimeSpan.SecondsPerDay));
        return time.ToString(takesFraction ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd", CultureInfo.InvariantCulture);
    }

    private static string OfMonthAndDay(int year, string month, string day) =>
        Whole(month) is int number ? $"{year}-{number}-{Whole(day)}" : $"{Whole(day)} {month} {year}";

    private static int FullYear(int year) => CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year);

    private static int? Whole(string cell) =>
        NumberText.TryRead(cell, out double value) && value == (int)value ? (int)value : null;
}
