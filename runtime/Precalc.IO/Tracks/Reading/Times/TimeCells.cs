using System.Text.RegularExpressions;
using Precalc.IO.Tracks.Reading.Columns;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>What part of a time a column holds.</summary>
internal static partial class TimeCells
{
    /// <summary>A number of this size is a date, as digits or as a count from 1970. No time of day comes near it.</summary>
    public const double SmallestWholeTime = 1e7;

    public static bool HasDates(TableColumn column) => column.IsMostly(IsDate);

    /// <summary>Whether it has times of day, other than the midnight that a sheet gives every date.</summary>
    public static bool HasClocks(TableColumn column) =>
        column.IsMostly(cell => ClockIn(cell).Success)
        && !column.Sample.All(cell => Midnight().IsMatch(ClockIn(cell).Value));

    public static bool HasAnyTime(TableColumn column) =>
        column.IsNumbers || column.Sample.Any(cell => IsDate(cell) || ClockIn(cell).Success);

    public static bool IsDate(string cell) => WholeDate().IsMatch(cell) || NumericDate.TryFind(cell, out _, out _);

    /// <summary>Such as 07:31.5.</summary>
    public static bool IsMinutesOfSheet(string cell) => cell is [_, _, ':', _, _, '.', _];

    /// <summary>Such as 9:30, 09:30:15.5, 9:30 PM or 09:30+02:00.</summary>
    public static Match ClockIn(string cell) => Clock().Match(cell);

    public static string WithoutClock(string cell) => Clock().Replace(cell, "").Trim(' ', 'T', ',');

    [GeneratedRegex(
        """
              [0-9]{4} [-/.] [0-9]{1,2} [-/.] [0-9]                        # 2024-01-31
            | [0-9]{4} [- /.] \p{L}{3,9} [- /.] [0-9]                      # 2024-Jan-31
            | [0-9] [- /.]* \p{L}{3,9} [- /.,]* [0-9]{2,4} (?![0-9:])      # 31-Jan-2024
            | \p{L}{3,9} [ .]+ [0-9]{1,2} [ ,]+ ([0-9:]{8} [ ])? [0-9]{4}  # January 31, 2024
            | [0-9] [-/]? \p{L}{3} [-/]? [0-9]{4} :                        # 31Jan2024:15:30
            | \A [0-9]{4} : [0-9]{2} : [0-9]{2} [ ]                        # 2024:01:31
            | \A (19|20) [0-9]{6} T [0-9]{4}                               # 20240131T1530
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    public static partial Regex WholeDate();

    [GeneratedRegex(@"(?<![0-9])[0-9]{1,2}:[0-9:.,]+(\s*[AaPp][Mm])?(\s*(Z|UTC|GMT))?(\s*[-+][0-9]{2}:?([0-9]{2})?)?")]
    private static partial Regex Clock();

    [GeneratedRegex(@"\A(0?0:00(:00(\.0+)?)?(?![0-9:.])|12:00(:00)?\s*[Aa]|\z)")]
    private static partial Regex Midnight();
}
