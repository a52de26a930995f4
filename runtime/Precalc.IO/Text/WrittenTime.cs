using System.Globalization;
using System.Text.RegularExpressions;

namespace Precalc.IO.Text;

/// <summary>A date, and perhaps a time of day, as a file gives them.</summary>
/// <remarks>The date of a text is found first, by one of the forms below. What is left must be a clock, or nothing.</remarks>
internal readonly partial record struct WrittenTime(DateTime Date, Clock? Clock = null)
{
    private static readonly string[] UsualForms = ["s", "yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd'T'HH:mm:ss'Z'"];
    private static readonly string[] FormsOfDigits = ["yyyyMMdd", "yyyyMMddHH", "yyyyMMddHHmm", "yyyyMMddHHmmss"];

    /// <summary>Whether a text has a date that is more than a plain number.</summary>
    public static bool HasDate(string text) => DateIn(text).Success && NumberText.Read(text) is null;

    /// <summary>The date as it is written, or an empty text.</summary>
    public static string DateText(string text) => DateIn(text).Value;

    /// <summary>The time of day in a text, whatever else the text has.</summary>
    public static Clock? ClockIn(string text) => Text.Clock.Find(Beside(DateIn(text), text));

    /// <summary>Null if the text is not a date, with or without a time of day.</summary>
    public static WrittenTime? Read(string text, DateOrder order)
    {
        // Most files have one of these forms, and the patterns below take several times as long.
        if (DateTime.TryParseExact(text, UsualForms, CultureInfo.InvariantCulture, default, out DateTime usual))
        {
            return new(usual.Date, new Clock(usual.TimeOfDay, text[^1] == 'Z' ? TimeSpan.Zero : null));
        }

        Match match = DateIn(text);
        if (!match.Success || DayOf(match, order) is not WrittenTime day)
        {
            return null;
        }

        string rest = Beside(match, text);
        Clock? clock = Text.Clock.Read(rest);
        return rest.Length == 0 || clock?.Time.TotalHours < TimeSpan.HoursPerDay + 1 ? new(day.Date, clock) : null;
    }

    /// <summary>Reads digits such as 202401311530. Ten digits could also be Unix seconds, but only from 2030 on.</summary>
    public static WrittenTime? ReadDigits(string text)
    {
        bool startsWithCentury = text is ['1', '9', ..] or ['2', '0', ..];
        if (
            !startsWithCentury
            || !DateTime.TryParseExact(text, FormsOfDigits, CultureInfo.InvariantCulture, default, out DateTime time)
        )
        {
            return null;
        }

        return new(time.Date, text.Length == FormsOfDigits[0].Length ? null : new Clock(time.TimeOfDay));
    }

    /// <summary>Null if there is no such day. The month is a number or an English name, and the year may have two digits.</summary>
    public static WrittenTime? OfDay(int year, ReadOnlySpan<char> month, int day)
    {
        if (NumberText.TryRead(month, out double number))
        {
            return double.IsInteger(number) ? OfDay(year, (int)number, day) : null;
        }

        string start = month.ToString();
        int index = Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, name =>
            start.Length >= "Jan".Length && name.StartsWith(start, StringComparison.OrdinalIgnoreCase)
        );
        return OfDay(year, index + 1, day);
    }

    /// <summary>A day of the year, from 1, whose fraction is the time of day. Null if there is no such day.</summary>
    public static WrittenTime? OfOrdinal(int year, double? day)
    {
        if (OfDay(year, 1, 1) is not { Date.Year: < 9999 } newYear || day is not (>= 1 and < 367))
        {
            return null;
        }

        DateTime time = newYear.Date.AddSeconds(Math.Round((day.Value - 1) * TimeSpan.SecondsPerDay));
        return new(time.Date, new Clock(time.TimeOfDay));
    }

    /// <summary>Null if it is outside the years 1 to 9999.</summary>
    /// <param name="offset">The offset from UTC of a time of day that does not have its own.</param>
    public DateTimeOffset? InUtc(TimeSpan offset)
    {
        long ticks = Date.Ticks + (Clock is Clock clock ? (clock.Time - (clock.Offset ?? offset)).Ticks : 0);
        return ticks >= 0 && ticks <= DateTime.MaxValue.Ticks ? new DateTimeOffset(ticks, TimeSpan.Zero) : null;
    }

    private static Match DateIn(string text) =>
        NumericDate.In(text) is { Success: true } match ? match : PlainDate().Match(text);

    private static string Beside(Match date, string text)
    {
        string after = text[(date.Index + date.Length)..];
        return Filling().Replace($"{text.AsSpan(0, date.Index)} {date.Groups["clock"].ValueSpan}{after}", "");
    }

    private static WrittenTime? DayOf(Match match, DateOrder order)
    {
        GroupCollection parts = match.Groups;
        if (parts["year"].Success)
        {
            return OfDay(Number(parts["year"]), parts["month"].ValueSpan, Number(parts["day"]));
        }

        (int year, int month, int day) = NumericDate.Of(match).InOrder(order);
        return OfDay(year, month, day);

        static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);
    }

    private static WrittenTime? OfDay(int year, int month, int day)
    {
        if (year is < 0 or > 9999 || month is < 1 or > 12)
        {
            return null;
        }

        int fullYear = CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year);
        return day >= 1 && day <= DateTime.DaysInMonth(fullYear, month)
            ? new WrittenTime(new DateTime(fullYear, month, day))
            : null;
    }

    /// <summary>The forms of a date that tell their own order. A new form needs only a line here.</summary>
    [GeneratedRegex(
        """
              (?<year>[0-9]{4}) [-/.] (?<month>[0-9]{1,2}) [-/.] (?<day>[0-9]{1,2})                      # 2024-01-31
            | (?<year>[0-9]{4}) [- /.] (?<month>\p{L}{3,9}) [- /.] (?<day>[0-9]{1,2})                    # 2024-Jan-31
            | (?<![0-9:]) (?<day>[0-9]{1,2}) [- /.]* (?<month>\p{L}{3,9}) [- /.,]*
              (?<year>[0-9]{4}|[0-9]{2}(?!:)) (?![0-9])                                                  # 31-Jan-2024
            | (?<month>\p{L}{3,9}) [ .]+ (?<day>[0-9]{1,2}) [ ,]+ (?<clock>[0-9:]{8}[ ])? (?<year>[0-9]{4})  # January 31, 2024
            | \A (?<year>[0-9]{4}) : (?<month>[0-9]{2}) : (?<day>[0-9]{2}) (?=[ ])                       # 2024:01:31
            | \A (?<year>(19|20)[0-9]{2}) (?<month>[0-9]{2}) (?<day>[0-9]{2}) (?=T[0-9]{4}|[ ][0-9]{1,2}:)  # 20240131T1530
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex PlainDate();

    /// <summary>A weekday, and the marks between a date and its time of day.</summary>
    [GeneratedRegex(@"\A([\s,:._-]|(mon|tue|wed|thu|fri|sat|sun)[a-z]*)+|[\s,.]+\z", RegexOptions.IgnoreCase)]
    private static partial Regex Filling();
}
