using System.Globalization;
using System.Text.RegularExpressions;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// Reads the times of one column. A single cell can leave much open: whether 03/04/24 has the day first, whether
/// 2024013115 is a date or a count of seconds, and the unit of 39605. Each is settled once, by the options or by the
/// whole column. Dates of digits alone are taken if most cells are such, and any other cell is then no time. An order
/// or a unit that the column does not show is refused. A time without a zone is in UTC.
/// </summary>
internal sealed partial class TimeReader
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

    private readonly DateOrder _dateOrder;
    private readonly bool _isCompact;

    /// <summary>Null if plain numbers are not times in this column.</summary>
    private readonly TimeUnit? _unit;

    private TimeReader(DateOrder dateOrder, bool isCompact, TimeUnit? unit)
    {
        _dateOrder = dateOrder;
        _isCompact = isCompact;
        _unit = unit;
    }

    /// <exception cref="InvalidInputException">Neither the options nor the column settle how to read it.</exception>
    public static TimeReader For(TimeColumn column, TrackFileOptions options)
    {
        DateOrder dateOrder = options.DateOrder == DateOrder.Auto ? DateOrderClues.Settle(column) : options.DateOrder;
        if (options.TimeUnit != TimeUnit.Auto)
        {
            return new TimeReader(dateOrder, isCompact: false, options.TimeUnit);
        }

        if (IsMostlyCompact(column))
        {
            return new TimeReader(dateOrder, isCompact: true, unit: null);
        }

        return new TimeReader(dateOrder, isCompact: false, TimeNumbers.SettleUnit(column));
    }

    /// <summary>Null if the text is no date and time.</summary>
    public DateTimeOffset? Read(string text)
    {
        if (_isCompact)
        {
            return ReadCompact(text);
        }

        if (NumberText.TryRead(text, out double number))
        {
            return _unit is TimeUnit unit ? TimeNumbers.ToTime(number, unit) : null;
        }

        return ReadWritten(NumericDate.PutYearFirst(text, _dateOrder));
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

    private static DateTimeOffset? ReadWritten(string text)
    {
        string withKnownZone = text.Replace("UTC", "Z", StringComparison.OrdinalIgnoreCase);
        if (!WholeDate().IsMatch(withKnownZone))
        {
            // The parser would take a missing date or year from today's.
            return null;
        }

        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;
        bool isTime = DateTimeOffset.TryParse(
            withKnownZone,
            CultureInfo.InvariantCulture,
            Styles,
            out DateTimeOffset time
        );
        return isTime ? time.ToUniversalTime() : null;
    }

    [GeneratedRegex(
        """
              [0-9]{4} [-/.] [0-9]{1,2} [-/.] [0-9]                        # 2024-01-31
            | [0-9] [- /.]+ \p{L}{3,9} [- /.,]+ [0-9]{2,4} (?![0-9:])      # 31-Jan-2024
            | \p{L}{3,9} [ .]+ [0-9]{1,2} [ ,]+ [0-9]{4}                   # January 31, 2024
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex WholeDate();
}
