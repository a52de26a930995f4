using Precalc.IO.Columns;
using Precalc.IO.Files;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>Times that are counts of a unit. Dates from about 1970 to 2090 have quite different sizes in each unit.</summary>
internal static class TimeNumbers
{
    /// <summary>Up to one cell in this many may be a stray, without changing how the column is read.</summary>
    private const int CellsForOneStray = 10;

    private static readonly DateTime SpreadsheetEpoch = new(1899, 12, 30);

    private static readonly Unit[] OfUnixTime =
    [
        Units.Seconds,
        Units.Milliseconds,
        new("microseconds", "us", 1e-6),
        new("nanoseconds", "ns", 1e-9),
    ];

    public static FormattableString GiveUnit => $"Give {FileSettings.TimeUnit}.";

    public static bool MayBeDays(double number) => number is > 25_000 and < 70_000;

    /// <summary>Null unless the option names something that is counted.</summary>
    public static Unit? UnitOf(TimeUnit unit) => Units.OfTime.Among([unit.ToString().ToLowerInvariant()]);

    /// <summary>As in Time (s) or elapsed_hours. A format such as hh:mm is no unit.</summary>
    public static Unit? UnitNamedBy(ColumnName name) =>
        name.Has("hhmm", "hhmmss", "hh") && name.Key != "hh" ? null : Units.OfTime.Among(name.Words);

    /// <summary>Null without a unit, or if the number is far from any date. A count from 1970 is in UTC, and a sheet's days are local.</summary>
    public static WrittenTime? ToTime(double number, Unit? unit)
    {
        // From either starting day, these bounds stay within the years 1 to 9999.
        double milliseconds = Math.Round(number * (1000 * unit?.Factor ?? double.NaN));
        if (milliseconds is not (> -5e13 and < 2e14))
        {
            return null;
        }

        DateTime time = (unit == Units.Days ? SpreadsheetEpoch : DateTime.UnixEpoch).AddMilliseconds(milliseconds);
        return new(time.Date, new Clock(time.TimeOfDay, unit == Units.Days ? null : TimeSpan.Zero));
    }

    /// <summary>The unit that a column's name gives, or that its middle number suggests. Null if any numbers are only strays.</summary>
    public static Unit? Settle(TableColumn column, bool isBesideClock, Findings findings)
    {
        if (column.Numbers.Length == 0 || CellsForOneStray * column.Numbers.Length < column.Sample.Length)
        {
            return null;
        }

        // Hours alone start again each day.
        Unit? unit = column.Name.Key is "hour" or "hr" or "hh" ? null : UnitNamedBy(column.Name);
        unit ??= Array.Find(OfUnixTime, unit => unit.ToStandard(column.Median) is > 1e8 and < 4e9);
        unit ??= DaysOrSeconds(column, isBesideClock, findings);
        if (unit is null)
        {
            int row = Enumerable.Range(0, column.RowCount).First(row => NumberText.Read(column[row]) is not null);
            findings.Refuse(
                column.ProblemAt(row, "the times are plain numbers, and their size does not tell the unit.", GiveUnit)
            );
        }

        return unit;
    }

    /// <summary>Seconds since midnight have the size of a sheet's days for half of each day.</summary>
    private static Unit? DaysOrSeconds(TableColumn column, bool isBesideClock, Findings findings)
    {
        double lowest = column.Numbers.Order().ElementAt(column.Numbers.Length / CellsForOneStray);
        if (!MayBeDays(lowest) || !MayBeDays(column.Median))
        {
            return null;
        }

        bool isCalledDate = column.Name.Has("date", "day") && !column.Name.Has("of");
        if (isBesideClock || isCalledDate || !column.Numbers.All(double.IsInteger))
        {
            return Units.Days;
        }

        if (column.Name.Core is not ("time" or "t" or "timeday"))
        {
            return null;
        }

        // Whole days would have no time of day, which is what the name promises.
        findings.Warn(
            $"The whole numbers in {column} are taken as seconds, but could be a spreadsheet's days.",
            GiveUnit
        );
        return Units.Seconds;
    }
}
