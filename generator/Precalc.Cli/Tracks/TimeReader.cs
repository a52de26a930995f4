using System.Globalization;
using System.Text.RegularExpressions;

namespace Precalc.Cli;

internal enum DateOrder
{
    Auto,
    DayFirst,
    MonthFirst,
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

    private readonly bool _isDayFirst;
    private readonly TimeNumbers _numbers;

    /// <param name="cells">Every cell of the column, with its place.</param>
    /// <param name="order">The user's choice, if any.</param>
    /// <param name="numbers">The same for times that are plain numbers.</param>
    public TimeReader(IReadOnlyList<(string Text, Func<string> Place)> cells, DateOrder order, TimeNumbers numbers)
    {
        _isDayFirst = order == DateOrder.Auto ? IsDayFirst(cells) : order == DateOrder.DayFirst;
        _numbers = numbers == TimeNumbers.Auto ? KindOfNumbers(cells) : numbers;
    }

    /// <summary>A time without a zone is in UTC.</summary>
    public DateTimeOffset? Read(string text)
    {
        if (Cell.TryNumber(text, out double number))
        {
            double milliseconds = Math.Round(number * _numbers switch { TimeNumbers.Days => 86_400_000, TimeNumbers.Seconds => 1000, _ => 1 });
            return _numbers != TimeNumbers.Auto && milliseconds is > -5e13 and < 2e14 ? (_numbers == TimeNumbers.Days ? DayZero : DateTimeOffset.UnixEpoch).AddMilliseconds(milliseconds) : null;
        }

        if (NumericDate().Match(text) is { Success: true } date)
        {
            int year = CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(Part(date, 3));
            text = $"{year:0000}-{Part(date, _isDayFirst ? 2 : 1):00}-{Part(date, _isDayFirst ? 1 : 2):00} {text.Remove(date.Index, date.Length).Trim(' ', ',')}";
        }

        // The parser would take a missing date or year from today's.
        text = text.Replace("UTC", "Z", StringComparison.OrdinalIgnoreCase);
        return WholeDate().IsMatch(text) && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces, out DateTimeOffset time)
            ? time.ToUniversalTime()
            : null;
    }

    private static int Part(Match date, int group) => int.Parse(date.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    private static bool IsDayFirst(IReadOnlyList<(string Text, Func<string> Place)> cells)
    {
        (string? dayFirst, string? monthFirst, string? either) = (null, null, null);
        HashSet<(int, int, int)> dates = [];
        foreach ((string text, Func<string> place) in cells)
        {
            if (NumericDate().Match(text) is { Success: true } date && dates.Add((Part(date, 1), Part(date, 2), Part(date, 3))))
            {
                string found = $"{place()}: '{date.Value}'";
                (dayFirst, monthFirst, either) = (Part(date, 1), Part(date, 2)) switch
                {
                    ( > 12 and <= 31, > 0 and <= 12) => (dayFirst ?? found, monthFirst, either),
                    ( > 0 and <= 12, > 12 and <= 31) => (dayFirst, monthFirst ?? found, either),
                    ( > 0 and <= 12, > 0 and <= 12) when Part(date, 1) != Part(date, 2) => (dayFirst, monthFirst, either ?? found),
                    _ => (dayFirst, monthFirst, either),
                };
            }
        }

        const string Remedy = "Give --date-order day-first or --date-order month-first.";
        return dayFirst is not null && monthFirst is not null ? throw new InvalidInputException($"{dayFirst} has the day first, but {monthFirst} has the month first. {Remedy}")
            : dayFirst is null && monthFirst is null && either is not null ? throw new InvalidInputException($"{either} may have the day or the month first, and no other date settles it. {Remedy}")
            : dayFirst is not null;
    }

    /// <summary>By the size of the middle one: dates from about 1970 to 2090 look quite different in the three forms.</summary>
    private static TimeNumbers KindOfNumbers(IReadOnlyList<(string Text, Func<string> Place)> cells)
    {
        (double Value, Func<string> Place)[] numbers =
            [.. cells.Select(cell => (Value: Cell.TryNumber(cell.Text, out double value) ? value : double.NaN, cell.Place)).Where(cell => !double.IsNaN(cell.Value)).OrderBy(cell => cell.Value)];
        return numbers.Length == 0 ? TimeNumbers.Days : numbers[numbers.Length / 2].Value switch
        {
            > 25_000 and < 70_000 when numbers[numbers.Length / 10].Value > 25_000 => TimeNumbers.Days,
            > 1e8 and < 4e9 => TimeNumbers.Seconds,
            > 1e11 and < 4e12 => TimeNumbers.Milliseconds,
            _ when 10 * numbers.Length < cells.Count(cell => !string.IsNullOrWhiteSpace(cell.Text)) => TimeNumbers.Auto,
            _ => throw new InvalidInputException($"{numbers[0].Place()}: the times are plain numbers, and their size does not tell the unit. Give --time-numbers days, seconds or milliseconds."),
        };
    }

    [GeneratedRegex(@"(?<![0-9:./-])([0-9]{1,2})[/.-]([0-9]{1,2})[/.-]([0-9]{4}|[0-9]{2})(?![0-9:])")]
    private static partial Regex NumericDate();

    [GeneratedRegex(@"[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]|[0-9][- /.]+\p{L}{3,9}[- /.,]+[0-9]{2,4}(?![0-9:])|\p{L}{3,9}[ .]+[0-9]{1,2}[ ,]+[0-9]{4}")]
    private static partial Regex WholeDate();
}
