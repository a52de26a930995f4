using System.Text.RegularExpressions;

namespace Precalc.IO.Text;

/// <summary>A time of day, such as 9:30 PM or 09:30:15.5+02:00.</summary>
/// <param name="Time">The time since midnight. It may run past 24 hours, into the next day.</param>
/// <param name="Offset">The offset from UTC, if the text gives one.</param>
internal readonly partial record struct Clock(TimeSpan Time, TimeSpan? Offset = null)
{
    private const string OffsetForm =
        @"(?<sign>[-+])(?<offsetHours>[01]?[0-9])(:?(?<offsetMinutes>[0-5][0-9]))?(?![0-9])";

    private static readonly TimeSpan HalfDay = TimeSpan.FromHours(12);

    /// <summary>In hours. Names with several meanings, such as CST and IST, are left out.</summary>
    private static readonly Dictionary<string, int> Zones = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Z"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["WET"] = 0,
        ["WEST"] = 1,
        ["CET"] = 1,
        ["CEST"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["JST"] = 9,
        ["AEST"] = 10,
        ["AEDT"] = 11,
        ["NZST"] = 12,
        ["NZDT"] = 13,
        ["EDT"] = -4,
        ["EST"] = -5,
        ["MDT"] = -6,
        ["MST"] = -7,
        ["PDT"] = -7,
        ["PST"] = -8,
        ["AKDT"] = -8,
        ["AKST"] = -9,
    };

    /// <summary>Null unless all of the text is a time of day, in a zone that is known.</summary>
    public static Clock? Read(string text)
    {
        Match match = Pattern().Match(text);
        Clock? clock = match.Length == text.Length ? Of(match) : null;
        return clock?.Offset is null && match.Groups["zone"].Success ? null : clock;
    }

    /// <summary>The time so many seconds after midnight, to the millisecond. Null unless that is within two days.</summary>
    public static Clock? After(double seconds) =>
        seconds is >= 0 and < 2 * TimeSpan.SecondsPerDay
            ? new(TimeSpan.FromMilliseconds(Math.Round(1000 * seconds)))
            : null;

    /// <summary>The first time of day in a text, or null.</summary>
    public static Clock? Find(string text) => Of(Pattern().Match(text));

    /// <summary>Whether a text has a clock, or what was meant as one.</summary>
    public static bool MayBeIn(string text) => text.Contains(':') || Pattern().IsMatch(text);

    /// <summary>The offset in a text such as "Time (UTC+2)" or "+02:00", or null.</summary>
    public static TimeSpan? OffsetIn(string text) => OffsetOf(OffsetAlone().Match(text).Groups);

    /// <summary>Applies AM or PM, of which only the first letter counts. Null if the hour contradicts it.</summary>
    public Clock? InHalfOfDay(ReadOnlySpan<char> half) =>
        half switch
        {
            ['p' or 'P', ..] when Time < HalfDay => this with { Time = Time + HalfDay },
            ['a' or 'A', ..] when Time >= HalfDay => Time.Hours == 12 ? this with { Time = Time - HalfDay } : null,
            _ => this,
        };

    private static Clock? Of(Match match)
    {
        GroupCollection parts = match.Groups;
        (double minute, double second) = (Number(parts["minute"]), Number(parts["second"]));

        // The second may be a leap second.
        if (!match.Success || minute >= 60 || second >= 61)
        {
            return null;
        }

        double seconds = (3600 * Number(parts["hour"])) + (60 * minute) + second;
        var time = TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));

        // A name beside an offset, as in +0000 UTC or GMT+2, says nothing more.
        TimeSpan? named = Zones.TryGetValue(parts["zone"].Value, out int hours) ? TimeSpan.FromHours(hours) : null;
        return new Clock(time, OffsetOf(parts) ?? named).InHalfOfDay(parts["half"].ValueSpan);
    }

    private static TimeSpan? OffsetOf(GroupCollection parts)
    {
        var size = TimeSpan.FromMinutes((60 * Number(parts["offsetHours"])) + Number(parts["offsetMinutes"]));
        return parts["sign"].ValueSpan switch
        {
            "+" => size,
            "-" => -size,
            _ => null,
        };
    }

    private static double Number(Group digits) => NumberText.TryRead(digits.ValueSpan, out double value) ? value : 0;

    /// <summary>The forms of a clock: 15:30:00, T153000, 15h30 or 15.30.00, and 3 PM. A new form needs only a line here.</summary>
    [GeneratedRegex(
        $$"""
            ( [Tt]? (?<![0-9:+-]) (?<hour>[0-9]{1,3}) : (?<minute>[0-9]{1,2}) ( : (?<second>[0-9]{1,2}([.,][0-9]+)?) )?
            | (?<=\A\s*) T (?<hour>[0-9]{2}) (?<minute>[0-9]{2}) (?<second>[0-9]{2}([.,][0-9]+)?)?
            | (?<![0-9:.]) (?<hour>[0-9]{1,2}) ( h (?<minute>[0-9]{2}) | \. (?<minute>[0-9]{2}) \. (?<second>[0-9]{2}) )
            | (?<![0-9:.]) (?<hour>[0-9]{1,2}) (?=\s*[AaPp][Mm]\b)
            ) (?![0-9]|[:.][0-9])
            ( \s* (?<half>[AaPp]) \.? [Mm] \b \.? )?
            ( \s* {{OffsetForm}} )?
            ( \s* \(? (?<zone>(?i:Z|UTC|GMT)|[A-Z]{2,3}T) \b \)? ( \s* {{OffsetForm}} )? )?
            ( (?<=[-+][0-9]{4}) [ ] \( [^)]* \) )?  # JavaScript names the zone in words too.
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();

    [GeneratedRegex($@"((UTC|GMT) ?|\A(?=...:..\z)){OffsetForm}(?!\.)", RegexOptions.IgnoreCase)]
    private static partial Regex OffsetAlone();
}
