using Precalc.IO.Columns;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>Finds the times of a track file. Each rule knows one layout, and the first rule that gives a source wins.</summary>
/// <remarks>A new layout needs only a method here, and its place in <see cref="Rules"/>.</remarks>
internal sealed class TimeRules
{
    /// <summary>A smaller number cannot be a date with its time of day, neither as digits nor as a count from 1970.</summary>
    private const double SmallestWholeTime = 1e8;

    private const int MostDaysInYear = 366;

    private readonly ColumnFinder _finder;
    private readonly DateOrder _order;
    private readonly TimeUnit _unit;
    private readonly DateSources _dates;

    // The best columns by their names. Either may hold a date, a time of day, or both.
    private readonly TableColumn? _date;
    private readonly TableColumn? _time;

    private TimeRules(ColumnFinder finder, DateOrder order, TimeUnit unit)
    {
        _finder = finder;
        _order = order;
        _unit = unit;
        _dates = new DateSources(order, unit);
        _date = finder.Find(Roles.Date);
        _time = finder.Find(Roles.Time, column => column != _date && Roles.Time.Holds(column) && !IsDateAlone(column));
        _date ??= IsTimeNamed ? null : finder.Find(Roles.Time, IsDateAlone);
    }

    private Func<TimeSource?>[] Rules =>
        [WholeTime, WholeDate, DateInParts, DateAndClock, OneColumn, UnnamedDate, ClockAlone];

    private bool IsTimeNamed => _finder.IsSettled(Roles.Time);

    private bool IsDateNamed => _finder.IsSettled(Roles.Date);

    public static bool MayBeIn(ColumnFinder finder) => finder.MayHave(Roles.Time) || finder.MayHave(Roles.Date);

    public static TimeReader Find(ColumnFinder finder, DateOrder order, TimeUnit unit)
    {
        var rules = new TimeRules(finder, order, unit);
        TimeSource source = rules.Rules.Select(rule => rule()).FirstOrDefault(found => found is not null)
            ?? rules.NameAlone();
        if (rules.MoreComplete(source) is TimeSource complete)
        {
            return new TimeReader(complete, Roles.Time);
        }

        finder.Findings.Add(rules._dates.Findings);
        return new TimeReader(source, Roles.Time);
    }

    /// <summary>A column with a date and a time of day is enough, so any columns that were derived from it are ignored.</summary>
    private TimeSource? WholeTime()
    {
        if (_time is null || !IsWhole(_time) || HasDummyDate(_time))
        {
            return null;
        }

        bool isDateBetter = _date is not null && IsWhole(_date) && _date.Name.IsUtc && !_time.Name.IsUtc;
        bool isDateWanted = _finder.Named(Roles.Date) is not null && !_time.IsNumbers;
        if (IsTimeNamed || !(isDateBetter || isDateWanted))
        {
            return _dates.Of(_time);
        }

        return isDateBetter ? _dates.Of(_date!) : null;
    }

    private TimeSource? WholeDate()
    {
        bool hasClocks = _date is not null && IsWhole(_date) && (_time is null || (_date.HasClocks && !IsTimeNamed));
        return hasClocks ? _dates.Of(_date!) : null;
    }

    private TimeSource? DateInParts()
    {
        bool mayBeDay = _date is null || (!IsDateNamed && _date.IsNumbers && _date.Numbers.Max() <= MostDaysInYear);
        if (!mayBeDay || DateSources.InParts(_finder) is not TimeSource days)
        {
            return null;
        }

        return Clocks() is ClockSource clocks ? days.At(clocks) : days;
    }

    private TimeSource? DateAndClock() =>
        _date is not null && Clocks() is ClockSource clocks ? _dates.OfDays(_date).At(clocks) : null;

    private TimeSource? OneColumn() =>
        (_finder.Named(Roles.Time) ?? _date ?? _time) is TableColumn column && !IsClockAlone(column)
            ? _dates.Of(column)
            : null;

    /// <summary>No name helps, so the contents must.</summary>
    private TimeSource? UnnamedDate()
    {
        Role lacking = _time is null ? Roles.Time : Roles.Date;
        TableColumn[] dated = [.. _finder.Free.Where(column => column.HasDates && !_finder.IsSettled(lacking))];
        TableColumn[] varying = Array.FindAll(dated, column => column.DistinctCount > 1);
        if (_finder.OneOf(varying.Length > 0 ? varying : dated, lacking) is not TableColumn date)
        {
            return null;
        }

        TableColumn? clock = _time ?? (IsWhole(date) ? null : UnnamedClock());
        return clock is null ? _dates.Of(date) : _dates.OfDays(date).At(ClocksIn(clock));
    }

    private TimeSource? ClockAlone()
    {
        if (_time is null)
        {
            return null;
        }

        if (_time.IsMostly(HasNoHour))
        {
            string cause = $"{_time} has only minutes and seconds, as a spreadsheet saves times with a fraction.";
            _dates.Findings.Refuse(cause, $"Use the file from before it was saved so.");
        }

        _dates.Findings.Warn(
            $"{_time} has times of day without a date. They are taken to start on 1970-01-01, and to pass midnight where they go back by 12 hours or more.",
            Roles.Date.Option!.NameIf("a column has the date")
        );
        return DateSources.CountedFrom1970(ClocksIn(_time));
    }

    /// <summary>No cell is a time, so the name decides, and each row then tells its problem.</summary>
    private TimeSource NameAlone()
    {
        TableColumn? named = _finder.Find(Roles.Time, _ => true) ?? _finder.Find(Roles.Date, _ => true);
        return _dates.Of(named ?? _finder.Missing(Roles.Time));
    }

    /// <summary>Days, whole hours and dates that leave their order open are mostly derived from a complete time.</summary>
    private TimeSource? MoreComplete(TimeSource found)
    {
        if (IsTimeNamed || IsDateNamed || (!found.IsCoarse && _dates.Findings.IsEmpty))
        {
            return null;
        }

        int fewestValues = Math.Max(2, found.Columns.Max(column => column.DistinctCount));
        IEnumerable<TableColumn> complete =
            from column in _finder.Free.Except(found.Columns)
            where !column.IsNumbers && IsWhole(column) && column.DistinctCount >= fewestValues
            where found.IsCoarse ? !column.Name.Has(Roles.OtherMatters) : IsNamedAsMainTime(column.Name)
            select column;
        if (_finder.OneOf(complete, Roles.Time) is not TableColumn best)
        {
            return null;
        }

        var dates = new DateSources(_order, _unit);
        TimeSource source = dates.Of(best);
        _finder.Findings.Add(dates.Findings);
        return source;
    }

    /// <summary>The time of day that goes with a date, or null.</summary>
    private ClockSource? Clocks()
    {
        // Beside Hour and Minute, a number called FixTime is how long the fix took.
        bool mayBeDuration = _time is { IsNumbers: true } && !IsTimeNamed && _finder.Find(Roles.Minute) is not null;
        TableColumn? column = (mayBeDuration ? _finder.Find(Roles.Hour) : null) ?? _time;

        // Fixes that share a date need a time of day, whatever its column is called.
        bool datesRepeat = _date is not null && _date.DistinctCount < _date.Sample.Length;
        column ??= datesRepeat && !IsTimeNamed ? UnnamedClock() : null;
        return column is null || IsDateAlone(column) ? null : ClocksIn(column);
    }

    private TableColumn? UnnamedClock() =>
        _finder.OneOf(_finder.Free.Where(column => column.HasClocks && !column.HasDates), Roles.Time);

    private ClockSource ClocksIn(TableColumn column) => new(column, _unit, _dates.Findings);

    private bool IsClockAlone(TableColumn column) =>
        column.IsNumbers
            ? _unit == TimeUnit.Clock && !IsWhole(column)
            : column.IsMostly(cell => (Clock.Read(cell) is not null && !WrittenTime.HasDate(cell)) || HasNoHour(cell));

    /// <summary>Programs give a lone time of day some date, such as 1899-12-31. It is always the same, beside a date that is not.</summary>
    private bool HasDummyDate(TableColumn time)
    {
        if (_date is null || time.IsNumbers || DatesIn(time) is not [string only])
        {
            return false;
        }

        bool isFirstDay =
            only.Contains("1899") || only.Contains("1900") || only.Contains("1904") || only.Contains("1970");
        bool isSameZone = time.Name.IsUtc == _date.Name.IsUtc && !_date.Name.Has("local");
        return isFirstDay || (isSameZone && time.Name.Core == "time" && DatesIn(_date).Length > 1);

        static string[] DatesIn(TableColumn column) =>
            [.. column.Sample.Select(cell => column.IsNumbers ? cell : WrittenTime.DateText(cell)).Distinct()];
    }

    /// <summary>Beside a date, 12.05.30 is a time of day.</summary>
    private bool IsDateAlone(TableColumn column)
    {
        bool areClocks = _date is not null && column.Sample.All(cell => Clock.Read(cell) is not null);
        return column.HasDates && !column.HasClocks && !areClocks;
    }

    /// <summary>A local time stands beside a time in UTC, and must not take its place.</summary>
    private static bool IsNamedAsMainTime(ColumnName name) =>
        Roles.Time.RankOf(name) is not null && !name.Has("local", "lmt");

    /// <summary>Such as 07:31.5.</summary>
    private static bool HasNoHour(string cell) => cell is [_, _, ':', _, _, '.', _];

    private static bool IsWhole(TableColumn column)
    {
        if (!column.IsNumbers)
        {
            return column.HasDates && column.HasClocks;
        }

        // A sheet's days are whole times if they have a fraction, and are said to be more than a time of day.
        bool isSheetTime =
            TimeNumbers.MayBeDays(column.Median)
            && !column.IsWholeNumbers
            && column.Name.Has("date", "datetime", "timestamp");
        return column.Median >= SmallestWholeTime || isSheetTime;
    }
}
