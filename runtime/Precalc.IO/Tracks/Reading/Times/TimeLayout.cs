using System.Globalization;
using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading.Columns;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>The columns that hold a row's time: one for all of it, or some for the date and some for the time of day.</summary>
/// <remarks>
/// A column that has both a date and a time of day is enough, so columns derived from it are ignored. But programs give a
/// lone time of day some date, such as 1899-12-31. That shows in its being always the same, beside a date that is not it.
/// </remarks>
internal sealed class TimeLayout
{
    private readonly TableColumn? _whole;
    private readonly DayPart? _day;
    private readonly ClockPart? _clock;

    private Zone? _zone;

    private TimeLayout(TableColumn whole) => _whole = whole;

    private TimeLayout(DayPart day, ClockPart? clock)
    {
        _day = day;
        _clock = clock;
    }

    public TableColumn[] Columns => _whole is null ? [.. _day!.Columns, .. _clock?.Columns ?? []] : [_whole];

    /// <summary>The column with each row's offset from UTC, or null.</summary>
    public TableColumn? ZoneColumn => _zone?.Column;

    /// <summary>The unit of a time of day that is a number beside a date, or null.</summary>
    public TimeUnit? ClockUnit => _clock?.Unit;

    public static bool MayBeIn(ColumnFinder finder) =>
        finder.MayHave(ColumnRole.Time) || finder.MayHave(ColumnRole.Date);

    /// <exception cref="InvalidInputException">The time or its date has no column, or two.</exception>
    public static TimeLayout Find(ColumnFinder finder, TimeUnit givenUnit)
    {
        TimeLayout layout = ByNames(finder, givenUnit);
        if (layout.FinerColumn(finder) is TableColumn finer)
        {
            layout = new TimeLayout(finer);
        }

        layout._zone = Zone.Find(layout.Columns, finder);
        return layout;
    }

    /// <summary>A column that is known to hold all of the time.</summary>
    public static TimeLayout Of(TableColumn column, ColumnFinder finder) =>
        new(column) { _zone = Zone.Find([column], finder) };

    /// <summary>Empty if the row has no time.</summary>
    public string TextOf(Row row) => _zone is null ? TextWithoutZone(row) : _zone.AddTo(TextWithoutZone(row), row);

    private static TimeLayout ByNames(ColumnFinder finder, TimeUnit givenUnit)
    {
        TableColumn? date = finder.Find(ColumnRole.Date, column => TimeCells.HasDates(column) || column.IsNumbers);
        TableColumn? time = finder.Find(ColumnRole.Time, column => column != date && TimeCells.HasAnyTime(column));
        if (time is not null && IsDateAlone(time) && !finder.IsSettled(ColumnRole.Time))
        {
            TableColumn dateAlone = time;
            time = finder.Find(ColumnRole.Time, column =>
                column != date && column != dateAlone && TimeCells.HasAnyTime(column) && !IsDateAlone(column)
            );
            date ??= dateAlone;
        }

        if (time is not null && IsWhole(time) && !HasDummyDate(time, date))
        {
            bool prefersOther = date is not null && IsWhole(date) && Zone.IsUtc(date) && !Zone.IsUtc(time);
            return new TimeLayout(prefersOther && !finder.IsSettled(ColumnRole.Time) ? date! : time);
        }

        // Beside Hour and Minute, a number called FixTime is how long the fix took.
        if (
            time is { IsNumbers: true }
            && !finder.IsSettled(ColumnRole.Time)
            && finder.Called("minute", "min") is not null
        )
        {
            time = finder.Called("hour", "hr") ?? time;
        }

        if (date is not null && IsWhole(date) && (time is null || TimeCells.HasClocks(date)))
        {
            return new TimeLayout(date);
        }

        // Fixes that share a date need a time of day, whatever its column is called.
        if (
            time is null
            && date is not null
            && !finder.IsSettled(ColumnRole.Time)
            && date.Sample.Distinct().Count() < date.Sample.Length
        )
        {
            time = ColumnFinder.OnlyOne(
                ColumnRole.Time,
                Array.FindAll(finder.All, column => TimeCells.HasClocks(column) && !TimeCells.HasDates(column))
            );
        }

        bool isDayOfMonth =
            date is null || (!finder.IsSettled(ColumnRole.Date) && date.IsNumbers && date.Numbers.Max() <= 366);
        DayPart? day = (isDayOfMonth ? DayPart.InParts(finder) : null) ?? (date is null ? null : new DayPart(date));
        if (day is not null && (time is not null || day.Columns.Length > 1))
        {
            return new TimeLayout(day, time is null ? null : new ClockPart(time, finder, givenUnit));
        }

        return Alone(finder, date ?? time, givenUnit);
    }

    /// <summary>Days and whole hours are mostly derived from a full time, whatever the name of its column.</summary>
    private TableColumn? FinerColumn(ColumnFinder finder)
    {
        bool isCoarse = _whole is null ? _clock is null or { HasOnlyHours: true } : IsDateAlone(_whole);
        if (!isCoarse || finder.IsSettled(ColumnRole.Time) || finder.IsSettled(ColumnRole.Date))
        {
            return null;
        }

        int fewestValues = Math.Max(2, Columns.Max(column => column.Sample.Distinct().Count()));
        TableColumn[] finer = Array.FindAll(finder.All, column =>
            !column.IsNumbers
            && IsWhole(column)
            && !KnownColumnNames.IsOfOtherMatter(column.Name)
            && column.Sample.Distinct().Count() >= fewestValues
        );
        return Array.Find(finer, Zone.IsUtc) ?? ColumnFinder.OnlyOne(ColumnRole.Time, finer);
    }

    private string TextWithoutZone(Row row)
    {
        if (_whole is not null)
        {
            return row[_whole.Index].Trim().ToString();
        }

        string day = _day!.TextOf(row, takesFraction: _clock is null);
        string? clock = _clock?.TextOf(row);
        if (day.Length == 0 || clock is null or "")
        {
            return clock is null ? day : "";
        }

        // A sheet's count of days takes the time as a fraction.
        bool isCountOfDays = NumberText.TryRead(day, out double days) && days < TimeCells.SmallestWholeTime;
        return isCountOfDays && TimeOnly.TryParse(clock, CultureInfo.InvariantCulture, out TimeOnly time)
            ? (days + time.ToTimeSpan().TotalDays).ToString(CultureInfo.InvariantCulture)
            : $"{day} {clock}";
    }

    private static TimeLayout Alone(ColumnFinder finder, TableColumn? column, TimeUnit givenUnit)
    {
        if (
            column is not null
            && (column.IsNumbers || !column.IsMostly(cell => TimeCells.WithoutClock(cell).Length == 0))
        )
        {
            return new TimeLayout(column);
        }

        // No name helps, so the contents must.
        ColumnRole role = column is null ? ColumnRole.Time : ColumnRole.Date;
        TableColumn[] withDates = finder.IsSettled(role) ? [] : Array.FindAll(finder.All, TimeCells.HasDates);
        TableColumn[] varying = Array.FindAll(withDates, other => other.Sample.Distinct().Count() > 1);
        if (ColumnFinder.OnlyOne(role, varying.Length > 0 ? varying : withDates) is not TableColumn dated)
        {
            TableColumn? byName = column is null
                ? finder.Candidates(role).Concat(finder.Candidates(ColumnRole.Date)).FirstOrDefault().Column
                : null;
            if (column is not null && column.IsMostly(TimeCells.IsMinutesOfSheet))
            {
                throw new InvalidInputException(
                    $"{column} has only minutes and seconds, as a spreadsheet saves times with a fraction. Use the file from before it was saved so."
                );
            }

            return byName is null || finder.IsSettled(role) ? throw finder.Missing(role) : new TimeLayout(byName);
        }

        column ??= ColumnFinder.OnlyOne(
            ColumnRole.Time,
            Array.FindAll(finder.All, other => !IsWhole(dated) && TimeCells.HasClocks(other))
        );
        return column is null
            ? new TimeLayout(dated)
            : new TimeLayout(new DayPart(dated), new ClockPart(column, finder, givenUnit));
    }

    private static bool IsDateAlone(TableColumn column) => TimeCells.HasDates(column) && !IsWhole(column);

    private static bool IsWhole(TableColumn column)
    {
        if (!column.IsNumbers)
        {
            return TimeCells.HasDates(column)
                && (TimeCells.HasClocks(column) || column.IsMostly(cell => cell is [_, _, _, _, _, _, _, _, 'T', ..]));
        }

        // Eight digits are a date alone. A sheet's days are whole times if they have a fraction and are said to be more.
        double middle = column.Numbers.Order().ElementAt(column.Numbers.Length / 2);
        bool isSheetTime =
            TimeNumbers.MayBeDays(middle)
            && !column.Numbers.All(double.IsInteger)
            && column.Name.Has("date", "datetime", "timestamp");
        return middle >= 10 * TimeCells.SmallestWholeTime || isSheetTime;
    }

    private static bool HasDummyDate(TableColumn time, TableColumn? date)
    {
        string[] dates = [.. time.Sample.Select(TimeCells.WithoutClock).Distinct()];
        if (date is null || time.IsNumbers || dates is not [string only])
        {
            return false;
        }

        bool isFirstDay =
            only.Contains("1899") || only.Contains("1900") || only.Contains("1904") || only.Contains("1970");
        bool isSameZone = Zone.IsUtc(time) == Zone.IsUtc(date) && !date.Name.Has("local");
        return isFirstDay
            || (
                isSameZone
                && time.Name.Core == "time"
                && date.Sample.Select(TimeCells.WithoutClock).Distinct().Count() > 1
            );
    }
}
