using System.Globalization;
using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading.Columns;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>The time of day of each row, where other columns have the date.</summary>
internal sealed class ClockPart
{
    /// <summary>Counted seconds would hardly look like hhmmss so many times by chance.</summary>
    private const int ValuesThatShowDigits = 20;

    private const double LatestWithoutSeconds = 2400;

    private readonly TableColumn _column;
    private readonly TableColumn? _minute;
    private readonly TableColumn? _second;
    private readonly TableColumn? _halfOfDay;

    /// <summary>What makes hhmmss of the digits of a clock.</summary>
    private readonly double _digitsFactor;

    /// <exception cref="InvalidInputException">It holds numbers, and nothing tells their unit.</exception>
    public ClockPart(TableColumn column, ColumnFinder finder, TimeUnit given)
    {
        _column = column;
        _halfOfDay = Array.Find(finder.All, other => other.HasOnly("am", "pm"));
        Unit = column.IsNumbers ? UnitOf(column, given) : null;
        _digitsFactor = DigitsFactorOf(column);
        if (Unit == TimeUnit.Hours && column.Numbers.All(double.IsInteger))
        {
            _minute = After(column, finder, "minute", "minutes", "min", "mins", "mn", "mi", "mm");
            _second = _minute is null ? null : After(column, finder, "second", "seconds", "sec", "secs", "ss");
        }
    }

    /// <summary>Null if the cells are no numbers.</summary>
    public TimeUnit? Unit { get; }

    public bool HasOnlyHours => Unit == TimeUnit.Hours && _minute is null && _column.Numbers.All(double.IsInteger);

    public IEnumerable<TableColumn> Columns => new[] { _column, _minute, _second, _halfOfDay }.OfType<TableColumn>();

    /// <summary>As a clock shows it. Empty if it is missing, and the cell itself if that is no time of day.</summary>
    public string TextOf(Row row)
    {
        string cell = row[_column.Index].Trim().ToString();
        if (MissingValue.Matches(cell))
        {
            return "";
        }

        string clock = NumberText.TryRead(cell, out double number)
            ? ClockOf(SecondsOf(number, row))
            : TimeCells.ClockIn(cell).Value;
        return clock.Length == 0 ? $"| {cell}" : $"{clock} {row[_halfOfDay?.Index ?? -1]}".TrimEnd();
    }

    /// <summary>MM is also the month, which stands before the hour.</summary>
    private static TableColumn? After(TableColumn hour, ColumnFinder finder, params string[] names) =>
        finder
            .All[(hour.Index + 1)..]
            .FirstOrDefault(other => names.Contains(other.Name.Key) || names.Contains(other.Name.Core))
        ?? finder.Called(names[..2]);

    private static TimeUnit UnitOf(TableColumn column, TimeUnit given)
    {
        double most = column.Numbers.Max();
        if (given is not (TimeUnit.Auto or TimeUnit.Days))
        {
            return given;
        }

        TimeUnit? named = TimeNumbers.UnitNamedBy(column.Name);
        if (named is TimeUnit unit && (unit != TimeUnit.Hours || most <= TimeSpan.HoursPerDay) && unit != TimeUnit.Days)
        {
            return unit;
        }

        return (most <= TimeSpan.HoursPerDay ? UnitOfSmall(column, most) : DigitsOrSeconds(column, most))
            ?? throw new InvalidInputException(
                $"the times of day in {column} are plain numbers, and their size does not tell the unit. {FileAdvice.GiveTimeUnit}"
            );
    }

    private static TimeUnit? UnitOfSmall(TableColumn column, double most)
    {
        if (!MayBeClockWithDot(column))
        {
            return most < 1 ? TimeUnit.Days : TimeUnit.Hours;
        }

        int fractions = column.Sample.DistinctBy(cell => cell[^2..]).Count();
        return fractions >= ValuesThatShowDigits ? TimeUnit.Clock : null;
    }

    /// <summary>10.30 is half past ten in much of Europe.</summary>
    private static bool MayBeClockWithDot(TableColumn column) =>
        column.Sample.All(cell => cell is [.., '.' or ',', <= '5', _])
        && column.Numbers.Max() is >= 1 and <= TimeSpan.HoursPerDay
        && !column.Numbers.All(double.IsInteger);

    private static double DigitsFactorOf(TableColumn column)
    {
        if (column.IsNumbers && MayBeClockWithDot(column))
        {
            return 10_000;
        }

        bool lacksSeconds =
            column.Numbers.All(number => number <= LatestWithoutSeconds)
            && column.Sample.All(cell => cell.Length <= "hhmm".Length);
        return lacksSeconds ? 100 : 1;
    }

    private static TimeUnit? DigitsOrSeconds(TableColumn column, double most)
    {
        if (
            column.Numbers.Any(number =>
                number % 100 >= 60 || (most > LatestWithoutSeconds && number / 100 % 100 >= 60)
            )
        )
        {
            // Up to 1440 they could be minutes as well.
            return most is > TimeSpan.MinutesPerDay and <= TimeSpan.SecondsPerDay ? TimeUnit.Seconds : null;
        }

        bool isPadded = column.Sample.Any(cell => cell is ['0', >= '0' and <= '9', ..]);
        bool areFullHours = column.Numbers.All(number => number % (most > LatestWithoutSeconds ? 10_000 : 100) == 0);
        bool areMany = column.Numbers.Distinct().Count() >= ValuesThatShowDigits;
        return isPadded || areFullHours || areMany || most > TimeSpan.SecondsPerDay ? TimeUnit.Clock : null;
    }

    private static string ClockOf(double seconds)
    {
        if (seconds is not (>= 0 and <= TimeSpan.SecondsPerDay))
        {
            return "";
        }

        var time = TimeSpan.FromMilliseconds(Math.Round(1000 * seconds));
        return string.Create(CultureInfo.InvariantCulture, $"{(int)time.TotalHours:00}:{time:mm\\:ss\\.fff}");
    }

    private static double NumberIn(Row row, TableColumn? column)
    {
        double number = 0;
        return column is null || NumberText.TryRead(row[column.Index], out number) ? number : double.NaN;
    }

    private double SecondsOf(double number, Row row)
    {
        if (Unit == TimeUnit.Clock)
        {
            double digits = Math.Round(_digitsFactor * number, digits: 3);
            return (3600 * Math.Floor(digits / 10_000)) + (60 * Math.Floor(digits / 100 % 100)) + (digits % 100);
        }

        // A sheet keeps the part of a day to few digits.
        double seconds = number * NumberUnit.Of(Unit ?? TimeUnit.Days).Seconds;
        return Unit is TimeUnit.Days or null
            ? Math.Round(seconds)
            : seconds + (60 * NumberIn(row, _minute)) + NumberIn(row, _second);
    }
}
