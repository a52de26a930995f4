using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// Times that are plain numbers. Dates from about 1970 to 2090 have quite different sizes in the three units.
/// </summary>
internal static class TimeNumbers
{
    private const double FewestDays = 25_000;
    private const double MostDays = 70_000;
    private const double FewestSeconds = 1e8;
    private const double MostSeconds = 4e9;
    private const double FewestMilliseconds = 1e11;
    private const double MostMilliseconds = 4e12;

    /// <summary>Up to one cell in this many may be a stray, without changing how the column is read.</summary>
    private const int CellsForOneStray = 10;

    // From either starting day, these stay within the years 1 to 9999.
    private const double EarliestMilliseconds = -5e13;
    private const double LatestMilliseconds = 2e14;

    private static readonly DateTimeOffset SpreadsheetEpoch = new(1899, 12, 30, 0, 0, 0, TimeSpan.Zero);

    /// <summary>
    /// The unit that the middle number suggests. Null if there are no numbers, or only strays among other times.
    /// </summary>
    /// <exception cref="InvalidInputException">The times are numbers, and their size fits no unit.</exception>
    public static TimeUnit? SettleUnit(TimeColumn column)
    {
        (double Value, int Row)[] numbers = SortedNumbers(column);
        if (numbers.Length == 0)
        {
            return null;
        }

        double middle = numbers[numbers.Length / 2].Value;

        // Seconds since midnight can have the middle of a count of days, but they start far lower.
        double lowestButStrays = numbers[numbers.Length / CellsForOneStray].Value;
        if (lowestButStrays > FewestDays && middle < MostDays)
        {
            return TimeUnit.Days;
        }

        if (middle is > FewestSeconds and < MostSeconds)
        {
            return TimeUnit.Seconds;
        }

        if (middle is > FewestMilliseconds and < MostMilliseconds)
        {
            return TimeUnit.Milliseconds;
        }

        if (CellsForOneStray * numbers.Length < column.CountFilled())
        {
            return null;
        }

        string place = column.PlaceOf(numbers[0].Row);
        throw new InvalidInputException(
            $"{place}: the times are plain numbers, and their size does not tell the unit. {FileAdvice.GiveTimeUnit}"
        );
    }

    /// <summary>Null if the number is far from any date.</summary>
    public static DateTimeOffset? ToTime(double number, TimeUnit unit)
    {
        (DateTimeOffset epoch, long millisecondsPerUnit) = unit switch
        {
            TimeUnit.Days => (SpreadsheetEpoch, TimeSpan.MillisecondsPerDay),
            TimeUnit.Seconds => (DateTimeOffset.UnixEpoch, TimeSpan.MillisecondsPerSecond),
            _ => (DateTimeOffset.UnixEpoch, 1),
        };
        double milliseconds = Math.Round(number * millisecondsPerUnit);
        return milliseconds is > EarliestMilliseconds and < LatestMilliseconds
            ? epoch.AddMilliseconds(milliseconds)
            : null;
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
