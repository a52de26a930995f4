using System.Globalization;
using System.Text.RegularExpressions;

namespace Precalc.Cli;

internal enum DateOrder
{
    Auto,
    DayFirst,
    MonthFirst,
    YearFirst,
}

internal enum TimeNumbers
{
    Auto,
    Days,
    Seconds,
    Milliseconds,
}

/// <summary>Reads a column of times. What a single cell leaves open is settled by the whole column, or refused.</summary>
internal sealed partial class TimeReader
{
    /// <summary>Day 0 of spreadsheets.</summary>
    private static readonly DateTimeOffset DayZero = new(1899, 12, 30, 0, 0, 0, TimeSpan.Zero);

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

    private readonly DateOrder _order;
    private readonly bool _isCompact;
    private readonly TimeNumbers _numbers;

    /// <param name="cells">Every cell of the column, with its place.</param>
    /// <param name="order">The user's choice, if any.</param>
    /// <param name="numbers">The same for times that are plain numbers.</param>
    public TimeReader(IReadOnlyList<(string Text, Func<string> Place)> cells, DateOrder order, TimeNumbers numbers)
    {
        _order = order == DateOrder.Auto ? OrderOf(cells) : order;
        _isCompact =
            numbers == TimeNumbers.Auto
            && 2 * cells.Count(cell => Compact(cell.Text) is not null)
                > cells.Count(cell => !string.IsNullOrWhiteSpace(cell.Text));
        _numbers = numbers == TimeNumbers.Auto && !_isCompact ? KindOfNumbers(cells) : numbers;
    }

    /// <summary>A time without a zone is in UTC.</summary>
    public DateTimeOffset? Read(string text)
    {
        if (_isCompact)
        {
            return Compact(text);
        }

        if (Cell.TryNumber(text, out double number))
        {
            double milliseconds = Math.Round(
                number
                    * _numbers switch
                    {
                        TimeNumbers.Days => 86_400_000,
                        TimeNumbers.Seconds => 1000,
                        _ => 1,
                    }
            );
            return _numbers != TimeNumbers.Auto && milliseconds is > -5e13 and < 2e14
                ? (_numbers == TimeNumbers.Days ? DayZero : DateTimeOffset.UnixEpoch).AddMilliseconds(milliseconds)
                : null;
        }

        if (NumericDate().Match(text) is { Success: true } date)
        {
            (int year, int month, int day) = _order switch
            {
                DateOrder.DayFirst => (3, 2, 1),
                DateOrder.MonthFirst => (3, 1, 2),
                _ => (1, 2, 3),
            };
            year = CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(Part(date, year));
            text =
                $"{year:0000}-{Part(date, month):00}-{Part(date, day):00} {text.Remove(date.Index, date.Length).Trim(' ', ',')}";
        }

        // The parser would take a missing date or year from today's.
        text = text.Replace("UTC", "Z", StringComparison.OrdinalIgnoreCase);
        return
            WholeDate().IsMatch(text)
            && DateTimeOffset.TryParse(
                text,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces,
                out DateTimeOffset time
            )
            ? time.ToUniversalTime()
            : null;
    }

    private static int Part(Match date, int group) =>
        int.Parse(date.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>Digits such as 202401311530. As Unix seconds, those of ten would be after 2030.</summary>
    private static DateTimeOffset? Compact(string text) =>
        text is ['1', '9', _, _, >= '0' and <= '1', ..] or ['2', '0', _, _, >= '0' and <= '1', ..]
        && DateTimeOffset.TryParseExact(
            text,
            CompactForms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out DateTimeOffset time
        )
            ? time.ToUniversalTime()
            : null;

    private static DateOrder OrderOf(IReadOnlyList<(string Text, Func<string> Place)> cells)
    {
        (string? dayFirst, string? monthFirst, string? either) = (null, null, null);
        HashSet<(int, int, int)> dates = [];
        foreach ((string text, Func<string> place) in cells)
        {
            if (
                NumericDate().Match(text) is { Success: true } date
                && dates.Add((Part(date, 1), Part(date, 2), Part(date, 3)))
            )
            {
                string found = $"{place()}: '{date.Value}'";
                (dayFirst, monthFirst, either) = (Part(date, 1), Part(date, 2)) switch
                {
                    (> 12 and <= 31, > 0 and <= 12) => (dayFirst ?? found, monthFirst, either),
                    (> 0 and <= 12, > 12 and <= 31) => (dayFirst, monthFirst ?? found, either),
                    (> 0 and <= 12, > 0 and <= 12) when Part(date, 1) != Part(date, 2) => (
                        dayFirst,
                        monthFirst,
                        either ?? found
                    ),
                    _ => (dayFirst, monthFirst, either),
                };
            }
        }

        const string Remedy = "Give --date-order day-first, month-first or year-first.";
        if (
            dates.All(date => date.Item3 <= 31)
            && (dayFirst ?? monthFirst ?? either) is not null
            && dates.DistinctBy(date => date.Item3).Count() > dates.DistinctBy(date => date.Item1).Count()
        )
        {
            throw new InvalidInputException(
                $"{dayFirst ?? monthFirst ?? either} may have the year first, since the last number of the dates changes most. {Remedy}"
            );
        }

        return dayFirst is not null && monthFirst is not null
                ? throw new InvalidInputException(
                    $"{dayFirst} has the day first, but {monthFirst} has the month first. {Remedy}"
                )
            : dayFirst is null && monthFirst is null && either is not null
                ? throw new InvalidInputException(
                    $"{either} may have the day or the month first, and no other date settles it. {Remedy}"
                )
            : dayFirst is not null ? DateOrder.DayFirst
            : DateOrder.MonthFirst;
    }

    /// <summary>By the size of the middle one: dates from about 1970 to 2090 look quite different in the three forms.</summary>
    private static TimeNumbers KindOfNumbers(IReadOnlyList<(string Text, Func<string> Place)> cells)
    {
        (double Value, Func<string> Place)[] numbers =
        [
            .. cells
                .Select(cell => (Value: Cell.TryNumber(cell.Text, out double value) ? value : double.NaN, cell.Place))
                .Where(cell => !double.IsNaN(cell.Value))
                .OrderBy(cell => cell.Value),
        ];
        return numbers.Length == 0
            ? TimeNumbers.Days
            : numbers[numbers.Length / 2].Value switch
            {
                > 25_000 and < 70_000 when numbers[numbers.Length / 10].Value > 25_000 => TimeNumbers.Days,
                > 1e8 and < 4e9 => TimeNumbers.Seconds,
                > 1e11 and < 4e12 => TimeNumbers.Milliseconds,
                _ when 10 * numbers.Length < cells.Count(cell => !string.IsNullOrWhiteSpace(cell.Text)) =>
                    TimeNumbers.Auto,
                _ => throw new InvalidInputException(
                    $"{numbers[0].Place()}: the times are plain numbers, and their size does not tell the unit. Give --time-numbers days, seconds or milliseconds."
                ),
            };
    }

    [GeneratedRegex(@"(?<![0-9:./-])([0-9]{1,2})[/.-]([0-9]{1,2})[/.-]([0-9]{4}|[0-9]{2})(?![0-9:])")]
    private static partial Regex NumericDate();

    [GeneratedRegex(
        @"[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]|[0-9][- /.]+\p{L}{3,9}[- /.,]+[0-9]{2,4}(?![0-9:])|\p{L}{3,9}[ .]+[0-9]{1,2}[ ,]+[0-9]{4}"
    )]
    private static partial Regex WholeDate();
}
