namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>What a time that is a plain number counts.</summary>
internal sealed record NumberUnit(string Name, double Seconds)
{
    // From either starting day, these stay within the years 1 to 9999.
    private const double EarliestMilliseconds = -5e13;
    private const double LatestMilliseconds = 2e14;

    private static readonly DateTimeOffset SpreadsheetEpoch = new(1899, 12, 30, 0, 0, 0, TimeSpan.Zero);

    public static NumberUnit[] OfUnixTime { get; } =
    [new("seconds", 1), new("milliseconds", 1e-3), new("microseconds", 1e-6), new("nanoseconds", 1e-9)];

    public static NumberUnit Of(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Days => new("days", TimeSpan.SecondsPerDay),
            TimeUnit.Hours => new("hours", TimeSpan.SecondsPerHour),
            TimeUnit.Minutes => new("minutes", TimeSpan.SecondsPerMinute),
            TimeUnit.Seconds => OfUnixTime[0],
            _ => OfUnixTime[1],
        };

    /// <summary>Null if the number is far from any date.</summary>
    public DateTimeOffset? ToTime(double number)
    {
        DateTimeOffset epoch = Seconds == TimeSpan.SecondsPerDay ? SpreadsheetEpoch : DateTimeOffset.UnixEpoch;
        double milliseconds = Math.Round(number * (Seconds * TimeSpan.MillisecondsPerSecond));
        return milliseconds is > EarliestMilliseconds and < LatestMilliseconds
            ? epoch.AddMilliseconds(milliseconds)
            : null;
    }
}
