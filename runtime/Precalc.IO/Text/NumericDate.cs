using System.Globalization;
using System.Text.RegularExpressions;

namespace Precalc.IO.Text;

/// <summary>The three numbers of a date such as 03/04/24, whose order it does not tell by itself.</summary>
internal readonly partial record struct NumericDate(int First, int Second, int Third)
{
    /// <summary>Finds such a date in a text. A text of just six digits is one too, as loggers write it.</summary>
    public static Match In(string text) => Pattern().Match(text);

    public static NumericDate Of(Match match) => new(Number(match, "a"), Number(match, "b"), Number(match, "c"));

    public (int Year, int Month, int Day) InOrder(DateOrder order) =>
        order switch
        {
            DateOrder.DayFirst => (Third, Second, First),
            DateOrder.MonthFirst => (Third, First, Second),
            _ => (First, Second, Third),
        };

    private static int Number(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>What stands before and after keeps it from matching within 2024-01-31, or within a time of day.</summary>
    [GeneratedRegex(
        """
              (?<![0-9:./-] | [./-][0-9]+[ T_]) (?<a>[0-9]{1,2}) [/.-] (?<b>[0-9]{1,2}) [/.-] (?<c>[0-9]{4}|[0-9]{2}) (?![0-9:])
            | \A (?<a>[0-9]{2}) (?<b>[0-9]{2}) (?<c>[0-9]{2}) (?=\z|[ ][0-9]{1,2}:)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
