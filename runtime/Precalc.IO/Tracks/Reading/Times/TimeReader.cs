using System.Globalization;
using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading.Columns;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>
/// Reads the times of one column. A single cell can leave much open: whether 03/04/24 has the day first, whether
/// 2024013115 is a date or a count of seconds, and the unit of 39605. Each is settled once, by the options or by the
/// whole column. Dates of digits alone are taken if most cells are such, and any other cell is then no time. An order
/// or a unit that the column does not show is refused. A time without a zone is in UTC.
/// </summary>
internal sealed class TimeReader
{
    private static readonly string[] CompactForms =
    [
        "yyyyMMdd",
        "yyyyMMddHH",
        "yyyyMMddHHmm",
        "yyyyMMddHHmmss",
        "yyyyMMdd H:mm",
        "yyyyMMdd H:mm:ss.FFF",
        "yyyyMMdd'T'HHmmssK",
    ];

    private readonly TimeLayout _layout;
    private readonly TimeColumn _column;
    private readonly DateOrder _dateOrder;
    private readonly bool _isCompact;

    /// <summary>Null if plain numbers are not times in this column.</summary>
    private readonly NumberUnit? _unit;

    private TimeReader(TimeLayout layout, TimeColumn column, DateOrder dateOrder, bool isCompact, NumberUnit? unit)
    {
        _layout = layout;
        _column = column;
        _dateOrder = dateOrder;
        _isCompact = isCompact;
        _unit = unit;
    }

    /// <exception cref="InvalidInputException">Neither the options nor the column settle how to read it.</exception>
    public static TimeReader For(
        RowBuffer cells,
        TableHeader header,
        TimeLayout layout,
        DateOrder givenOrder,
        TimeUnit givenUnit,
        Action<string> warn
    )
    {
        var column = TimeColumn.Collect(cells, header, layout);
        DateOrder dateOrder = givenOrder == DateOrder.Auto ? DateOrderClues.Settle(column) : givenOrder;
        bool isOfClock = givenUnit == layout.ClockUnit && givenUnit != TimeUnit.Days;
        if (givenUnit is not (TimeUnit.Auto or TimeUnit.Clock) && !isOfClock)
        {
            return new TimeReader(layout, column, dateOrder, isCompact: false, NumberUnit.Of(givenUnit));
        }

        bool isCompact = IsMostlyCompact(column);
        return new TimeReader(
            layout,
            column,
            dateOrder,
            isCompact,
            isCompact ? null : TimeNumbers.SettleUnit(column, warn)
        );
    }

    /// <summary>Null if the row has no date and time.</summary>
    public DateTimeOffset? Read(int row)
    {
        string text = _column.Texts[row];
        if (_isCompact)
        {
            return ReadCompact(text);
        }

        if (NumberText.TryRead(text, out double number))
        {
            return _unit?.ToTime(number);
        }

        return WrittenTime.Read(NumericDate.PutYearFirst(text, _dateOrder));
    }

    public bool IsDateAlone(int row) =>
        _unit is null && !_column.Texts[row].Contains(':') && Read(row)?.TimeOfDay == TimeSpan.Zero;

    public string DescribeBad(int row) =>
        MissingValue.Matches(_column.Texts[row])
            ? "no time"
            : $"{_column.PlaceOf(row)}: '{Excerpt.Of(_column.Texts[row])}' is not a date and time";

    /// <summary>The columns, their form, and one time as it was read.</summary>
    public override string ToString()
    {
        int first = Enumerable
            .Range(0, _column.Texts.Length)
            .FirstOrDefault(row => Read(row) is not null, defaultValue: -1);
        string columns = $"time {string.Join(" + ", _layout.Columns.Append(_layout.ZoneColumn).OfType<TableColumn>())}";
        if (first < 0)
        {
            return columns;
        }

        string clock = _layout.ClockUnit is TimeUnit unit
            ? $" and a time of day in {(unit == TimeUnit.Clock ? "digits" : NumberUnit.Of(unit).Name)}"
            : "";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{columns} as {FormOf(_column.Texts[first])}{clock} (the first is {Read(first):yyyy-MM-dd HH:mm:ss} UTC)"
        );
    }

    private string FormOf(string text)
    {
        if (_unit is not null)
        {
            return _unit.Name;
        }

        if (!NumericDate.TryFind(text, out _, out _))
        {
            return "dates";
        }

        string leading = _dateOrder switch
        {
            DateOrder.DayFirst => "day",
            DateOrder.MonthFirst => "month",
            _ => "year",
        };
        return $"dates with the {leading} first";
    }

    private static bool IsMostlyCompact(TimeColumn column)
    {
        int compactCount = column.Texts.Count(text => ReadCompact(text) is not null);
        return 2 * compactCount > column.CountFilled();
    }

    /// <summary>
    /// Digits such as 202401311530. Ten digits could also be Unix seconds, but only from 2030 on, so the date wins.
    /// </summary>
    private static DateTimeOffset? ReadCompact(string text)
    {
        bool startsWithCentury = text is ['1', '9', ..] or ['2', '0', ..];
        bool hasMonthAfterYear = text is [_, _, _, _, '0' or '1', ..];
        if (!startsWithCentury || !hasMonthAfterYear)
        {
            return null;
        }

        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal;
        bool isTime = DateTimeOffset.TryParseExact(
            text,
            CompactForms,
            CultureInfo.InvariantCulture,
            Styles,
            out DateTimeOffset time
        );
        return isTime ? time.ToUniversalTime() : null;
    }
}
