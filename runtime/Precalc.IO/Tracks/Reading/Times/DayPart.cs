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

    /// <summary>Empty if a part is missing.</summary>
    public string TextOf(Row row)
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

        return cells switch
        {
            [string date] => TimeCells.WithoutClock(date),
            [string year, string ordinal]
                when Whole(year) is int y and >= 0 and <= LastYear
                    && Whole(ordinal) is int d and > 0 and <= MostDaysInYear => new DateTime(FullYear(y), 1, 1)
                .AddDays(d - 1)
                .ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            [string year, string month, string day] when Whole(year) is int y and >= 0 and <= LastYear => Whole(month)
                is int m
                ? $"{FullYear(y)}-{m}-{Whole(day)}"
                : $"{Whole(day)} {month} {FullYear(y)}",
            _ => string.Join(" | ", cells),
        };
    }

    private static int FullYear(int year) => CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year);

    private static int? Whole(string cell) =>
        NumberText.TryRead(cell, out double value) && value == (int)value ? (int)value : null;
}
