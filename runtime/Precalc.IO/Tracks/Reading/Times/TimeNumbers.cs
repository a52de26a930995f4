using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading.Columns;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>
/// Times that are plain numbers. Dates from about 1970 to 2090 have quite different sizes in each unit.
/// </summary>
internal static class TimeNumbers
{
    private const double FewestDays = 25_000;
    private const double MostDays = 70_000;
    private const double FewestSeconds = 1e8;
    private const double MostSeconds = 4e9;

    /// <summary>Up to one cell in this many may be a stray, without changing how the column is read.</summary>
    private const int CellsForOneStray = 10;

    public static bool MayBeDays(double number) => number is > FewestDays and < MostDays;

    /// <summary>As in Time (s) or elapsed_hours. Null if the name has no unit.</summary>
    public static TimeUnit? UnitNamedBy(ColumnName name) =>
        name switch
        {
            _ when name.Has("hhmm", "hhmmss", "hh") && name.Key != "hh" => null,
            _ when name.Has("ms", "millis", "milliseconds") => TimeUnit.Milliseconds,
            _ when name.Has("s", "sec", "secs", "second", "seconds") => TimeUnit.Seconds,
            _ when name.Has("min", "mins", "minutes") => TimeUnit.Minutes,
            _ when name.Has("h", "hh", "hr", "hrs", "hour", "hours") => TimeUnit.Hours,
            _ when name.Has("days") => TimeUnit.Days,
            _ => null,
        };

    /// <summary>
    /// The unit that the name gives, or that the middle number suggests. Null if there are no numbers, or only strays
    /// among other times.
    /// </summary>
    /// <exception cref="InvalidInputException">The times are numbers, and neither tells their unit.</exception>
    public static NumberUnit? SettleUnit(TimeColumn column, Action<string> warn)
    {
        (double Value, int Row)[] numbers = SortedNumbers(column);
        if (numbers.Length == 0 || CellsForOneStray * numbers.Length < column.CountFilled())
        {
            return null;
        }

        // Hours alone start again each day.
        if (UnitNamedBy(column.Name) is TimeUnit named && column.Name.Key is not ("hour" or "hr" or "hh"))
        {
            return NumberUnit.Of(named);
        }

        double middle = numbers[numbers.Length / 2].Value;
        NumberUnit? fromUnixEpoch = Array.Find(NumberUnit.OfUnixTime, unit =>
            middle * unit.Seconds is > FewestSeconds and < MostSeconds
        );
        return fromUnixEpoch
            ?? DaysOrSeconds(column, numbers, warn)
            ?? throw new InvalidInputException(
                $"{column.PlaceOf(numbers[0].Row)}: the times are plain numbers, and their size does not tell the unit. {FileAdvice.GiveTimeUnit}"
            );
    }

    /// <summary>Seconds since midnight have the size of a sheet's days for half of each day.</summary>
    private static NumberUnit? DaysOrSeconds(TimeColumn column, (double Value, int Row)[] numbers, Action<string> warn)
    {
        if (
            !MayBeDays(numbers[numbers.Length / CellsForOneStray].Value)
            || !MayBeDays(numbers[numbers.Length / 2].Value)
        )
        {
            return null;
        }

        if (
            (column.Name.Has("date", "day") && !column.Name.Has("of"))
            || !numbers.All(number => double.IsInteger(number.Value))
        )
        {
            return NumberUnit.Of(TimeUnit.Days);
        }

        if (column.Name.Core is not ("time" or "t" or "timeday"))
        {
            return null;
        }

        // Whole days would have no time of day, which is what the name promises.
        warn(
            $"The whole numbers in {column.Name} are taken as seconds, but could be a spreadsheet's days. {FileAdvice.GiveTimeUnit}"
        );
        return NumberUnit.Of(TimeUnit.Seconds);
    }

    private static (double Value, int Row)[] SortedNumbers(TimeColumn column)
    {
        List<(double Value, int Row)> numbers = [];
        for (int row = 0; row < column.Texts.Length; row++)
        {
            if (NumberText.TryRead(column.Texts[row], out double value))
            {
                numbers.Add((value, row));
            }
        }

        return [.. numbers.OrderBy(number => number.Value)];
    }
}
