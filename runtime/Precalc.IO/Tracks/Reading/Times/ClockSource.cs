using Precalc.IO.Columns;
using Precalc.IO.Files;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>The time of day of each row: as a clock shows it, as a clock's digits, or as a count since midnight.</summary>
internal sealed class ClockSource
{
    /// <summary>Counted seconds would hardly look like hhmmss so many times by chance.</summary>
    private const int ValuesThatShowDigits = 20;

    private const double LatestWithoutSeconds = 2400;

    // The digits of a clock. Each factor makes hhmmss of a number.
    private static readonly Unit WithSeconds = new("digits", "hhmmss", 1);
    private static readonly Unit WithoutSeconds = new("digits", "hhmm", 100);
    private static readonly Unit WithDot = new("digits", "hh.mm", 10_000);

    private readonly TableColumn _column;
    private readonly TableColumn? _minute;
    private readonly TableColumn? _second;
    private readonly TableColumn? _halfOfDay;

    /// <summary>Null if the cells are no numbers.</summary>
    private readonly Unit? _unit;

    public ClockSource(TableColumn column, TimeUnit given, Findings findings)
    {
        _column = column;
        _halfOfDay = column.Table.Find(Roles.HalfOfDay);
        _unit = column.IsNumbers ? UnitOf(given) : null;
        if (column.IsNumbers && _unit is null)
        {
            findings.Refuse(
                $"the times of day in {column} are plain numbers, and their size does not tell the unit.",
                TimeNumbers.GiveUnit
            );
        }

        bool isWholeHours = _unit == Units.Hours && column.IsWholeNumbers;
        _minute = isWholeHours ? column.Table.Find(Roles.Minute) : null;
        _second = _minute is null ? null : column.Table.Find(Roles.Second);
        HasOnlyHours = isWholeHours && _minute is null;
    }

    public TableColumn[] Columns => [.. new[] { _column, _minute, _second, _halfOfDay }.OfType<TableColumn>()];

    /// <summary>What the numbers are, or null if the cells are no numbers.</summary>
    public string? Form => _unit?.Name;

    public bool HasOnlyHours { get; }

    /// <summary>10.30 is half past ten in much of Europe.</summary>
    private bool MayHaveDot =>
        _column.Sample.All(cell => cell is [.., '.' or ',', <= '5', _])
        && _column.Numbers.Max() is >= 1 and <= TimeSpan.HoursPerDay
        && !_column.IsWholeNumbers;

    private Unit Digits
    {
        get
        {
            bool lacksSeconds =
                _column.Numbers.Max() <= LatestWithoutSeconds
                && _column.Sample.All(cell => cell.Length <= "hhmm".Length);
            Unit withoutDot = lacksSeconds ? WithoutSeconds : WithSeconds;
            return MayHaveDot ? WithDot : withoutDot;
        }
    }

    public Clock? Read(int row)
    {
        string text = _column[row].ToString();
        Clock? clock = NumberText.TryRead(text, out double number)
            ? Clock.After(SecondsOf(number, row))
            : Clock.Read(text) ?? WrittenTime.ClockIn(text);
        return _halfOfDay is null ? clock : clock?.InHalfOfDay(_halfOfDay[row]);
    }

    private Unit? UnitOf(TimeUnit given)
    {
        if (given is not (TimeUnit.Auto or TimeUnit.Days))
        {
            return TimeNumbers.UnitOf(given) ?? Digits;
        }

        double most = _column.Numbers.Max();
        bool mayBeHours = most <= TimeSpan.HoursPerDay;
        Unit? named = TimeNumbers.UnitNamedBy(_column.Name);
        if (named is not null && named != Units.Days && (named != Units.Hours || mayBeHours))
        {
            return named;
        }

        if (MayHaveDot)
        {
            return _column.Sample.DistinctBy(cell => cell[^2..]).Count() >= ValuesThatShowDigits ? WithDot : null;
        }

        Unit ofSmall = most < 1 ? Units.Days : Units.Hours;
        return mayBeHours ? ofSmall : DigitsOrSeconds(most);
    }

    private Unit? DigitsOrSeconds(double most)
    {
        bool hasSeconds = most > LatestWithoutSeconds;
        if (_column.Numbers.Any(number => number % 100 >= 60 || (hasSeconds && number / 100 % 100 >= 60)))
        {
            // Up to 1440 they could be minutes as well.
            return most is > TimeSpan.MinutesPerDay and <= TimeSpan.SecondsPerDay ? Units.Seconds : null;
        }

        bool isPadded = _column.Sample.Any(cell => cell is ['0', >= '0' and <= '9', ..]);
        bool areFullHours = _column.Numbers.All(number => number % (hasSeconds ? 10_000 : 100) == 0);
        bool areMany = _column.DistinctCount >= ValuesThatShowDigits;
        return isPadded || areFullHours || areMany || most > TimeSpan.SecondsPerDay ? Digits : null;
    }

    private double SecondsOf(double number, int row)
    {
        if (_unit == WithSeconds || _unit == WithoutSeconds || _unit == WithDot)
        {
            double digits = Math.Round(_unit.ToStandard(number), digits: 3);
            return (3600 * Math.Floor(digits / 10_000)) + (60 * Math.Floor(digits / 100 % 100)) + (digits % 100);
        }

        // A sheet keeps the part of a day to few digits.
        return _unit is null || _unit == Units.Days
            ? Math.Round(Units.Days.ToStandard(number))
            : _unit.ToStandard(number) + (60 * NumberIn(_minute)) + NumberIn(_second);

        double NumberIn(TableColumn? column) => column is null ? 0 : NumberText.Read(column[row]) ?? double.NaN;
    }
}
