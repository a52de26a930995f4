using Precalc.IO.Columns;
using Precalc.IO.Files;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>Makes the sources of dates, with or without a time of day.</summary>
/// <remarks>
/// A single cell can leave much open: whether 03/04/24 has the day first, whether 2024013115 is a date or a count of
/// seconds, and the unit of 39605. Each is settled once, by the options or by the whole column.
/// </remarks>
internal sealed class DateSources(DateOrder givenOrder, TimeUnit givenUnit)
{
    /// <summary>What the columns left unsettled. It counts only if their source is used.</summary>
    public Findings Findings { get; } = new();

    /// <summary>A year with a month and a day, or with a day of the year. Null if the table has no such columns.</summary>
    public static TimeSource? InParts(ColumnFinder finder)
    {
        if (finder.Find(Roles.Year) is not TableColumn year)
        {
            return null;
        }

        if (finder.Find(Roles.Month) is TableColumn month && finder.Find(Roles.DayOfMonth) is TableColumn day)
        {
            return new([year, month, day], "dates", row =>
                WrittenTime.OfDay(Whole(year[row]), month[row], Whole(day[row]))
            )
            {
                IsCoarse = true,
            };
        }

        return finder.Find(Roles.DayOfYear) is TableColumn ordinal
            ? new([year, ordinal], "dates", row =>
                WrittenTime.OfOrdinal(Whole(year[row]), NumberText.Read(ordinal[row]))
            )
            {
                IsCoarse = true,
            }
            : null;

        static int Whole(ReadOnlySpan<char> cell) =>
            NumberText.TryRead(cell, out double value) && value == (int)value ? (int)value : -1;
    }

    /// <summary>Times of day without a date. The days are counted along the rows.</summary>
    public static TimeSource CountedFrom1970(ClockSource clocks)
    {
        var times = new WrittenTime?[clocks.Columns[0].RowCount];
        DateTime day = DateTime.UnixEpoch;
        TimeSpan? previous = null;
        for (int row = 0; row < times.Length; row++)
        {
            if (clocks.Read(row) is Clock clock)
            {
                // A row that is a little out of order may step back over midnight.
                day = (clock.Time - previous)?.TotalHours switch
                {
                    <= -12 => day.AddDays(1),
                    > 23 and < 24 => day.AddDays(-1),
                    _ => day,
                };
                times[row] = new WrittenTime(day, clock);
                previous = clock.Time;
            }
        }

        return new(clocks.Columns, "times of day", row => times[row]);
    }

    /// <summary>A column that has all of the time.</summary>
    public TimeSource Of(TableColumn column)
    {
        Unit? counted = TimeNumbers.UnitOf(givenUnit);
        counted ??= HasDatesOfDigits(column) ? null : TimeNumbers.Settle(column, isBesideClock: false, Findings);
        return Of(column, counted, sixDigitsAreDates: false) with { IsCoarse = column.HasDates && !column.HasClocks };
    }

    /// <summary>A column of dates, where other columns have the time of day. Loggers write such a date as six digits.</summary>
    public TimeSource OfDays(TableColumn column)
    {
        bool isCount = !HasDatesOfDigits(column) && !column.IsMostly(cell => NumericDate.In(cell).Success);
        Unit? counted = givenUnit == TimeUnit.Days ? Units.Days : null;
        counted ??= isCount ? TimeNumbers.Settle(column, isBesideClock: true, Findings) : null;
        return Of(column, counted, sixDigitsAreDates: counted is null);
    }

    private static bool HasDatesOfDigits(TableColumn column) =>
        column.IsMostly(cell => WrittenTime.ReadDigits(cell) is not null);

    private TimeSource Of(TableColumn column, Unit? counted, bool sixDigitsAreDates)
    {
        DateOrder order =
            givenOrder == DateOrder.Auto
                ? new DateOrderClues([column], sixDigitsAreDates).Settle(Findings)
                : givenOrder;
        bool hasDigits = counted is null && HasDatesOfDigits(column);
        bool hasOrder = !hasDigits && column.Sample.Any(cell => NumericDate.In(cell).Success);
        return new([column], counted?.Name ?? (hasOrder ? $"dates with the {Leading(order)} first" : "dates"), Read);

        WrittenTime? Read(int row)
        {
            string text = column[row].ToString();
            if (NumberText.Read(text) is not double number || (sixDigitsAreDates && !hasDigits))
            {
                return WrittenTime.Read(text, order);
            }

            return hasDigits ? WrittenTime.ReadDigits(text) : TimeNumbers.ToTime(number, counted);
        }
    }

    private static string Leading(DateOrder order) =>
        order switch
        {
            DateOrder.DayFirst => "day",
            DateOrder.MonthFirst => "month",
            _ => "year",
        };
}
