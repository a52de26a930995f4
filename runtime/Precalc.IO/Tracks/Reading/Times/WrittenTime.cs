using System.Globalization;
using System.Text.RegularExpressions;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>Reads a date and time in words or with marks between its numbers. Without a zone it is in UTC.</summary>
internal static partial class WrittenTime
{
    /// <summary>In hours. Names with several meanings, such as CST and IST, are left out.</summary>
    private static readonly Dictionary<string, int> Zones = new()
    {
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

    /// <summary>Null if the text is none.</summary>
    public static DateTimeOffset? Read(string text)
    {
        if (!TimeCells.WholeDate().IsMatch(text))
        {
            // The parser would take a missing date or year from today's.
            return null;
        }

        return Parse(text) ?? ReadUnusual(ZoneName().Replace(InUsualForm(text), AsOffset));
    }

    /// <summary>From the forms of a photo's EXIF, of SAS, and of JavaScript.</summary>
    private static string InUsualForm(string text)
    {
        text = DateWithColons().Replace(text, "$1-$2-");
        text = ColonAfterYear().Replace(text, "$1 $2 $3 ");
        return ZoneInWords().Replace(text, "");
    }

    /// <summary>A name beside an offset, as in +0000 UTC or GMT+2, says nothing more.</summary>
    private static string AsOffset(Match zone)
    {
        string name = zone.Groups["name"].Value.ToUpperInvariant();
        if (zone.Groups["offset"].Success)
        {
            return zone.Groups["offset"].Value;
        }

        return name is "UTC" or "GMT" ? "Z"
            : Zones.TryGetValue(name, out int hours) ? $"{hours:+00;-00}:00"
            : zone.Value;
    }

    /// <summary>The end of a day, and a leap second.</summary>
    private static DateTimeOffset? ReadUnusual(string text)
    {
        Match overflow = Overflow().Match(text);
        if (!overflow.Success)
        {
            return Parse(text);
        }

        bool isEndOfDay = overflow.Value == "24";
        DateTimeOffset? earlier = Parse(
            text.Remove(overflow.Index, 2).Insert(overflow.Index, isEndOfDay ? "23" : "59")
        );
        return earlier?.Year < DateTime.MaxValue.Year ? earlier + TimeSpan.FromSeconds(isEndOfDay ? 3600 : 1) : null;
    }

    private static DateTimeOffset? Parse(string text)
    {
        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;
        bool isTime = DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, Styles, out DateTimeOffset time);
        return isTime ? time.ToUniversalTime() : null;
    }

    [GeneratedRegex(@"\A([0-9]{4}):([0-9]{2}):")]
    private static partial Regex DateWithColons();

    [GeneratedRegex(@"\A([0-9]{1,2})[-/]?(\p{L}{3})[-/]?([0-9]{4}):")]
    private static partial Regex ColonAfterYear();

    [GeneratedRegex(@"(?<=[-+][0-9]{4}) \([^)]*\)\z")]
    private static partial Regex ZoneInWords();

    [GeneratedRegex(
        @"(?<=:.*)(?<offset>[-+][0-9:]{2,5})? ?\(?(?<name>(?i:UTC|GMT)|\b[A-Z]{2,3}T\b)\)?(?<offset>[-+][0-9:]{1,5})?"
    )]
    private static partial Regex ZoneName();

    [GeneratedRegex(@"(?<=[T ])24(?=:00(:00(\.0+)?)?(?![0-9:.]))|(?<=:59:)60")]
    private static partial Regex Overflow();
}
