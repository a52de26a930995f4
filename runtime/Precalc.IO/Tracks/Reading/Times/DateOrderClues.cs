using System.Text.RegularExpressions;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>
/// Settles the order of dates such as 03/04/24 by the whole column. A number above 12 cannot be the month, so one date
/// that has one decides for all. The column is refused if its dates disagree, if none decides, or if it may have the
/// year first.
/// </summary>
internal sealed class DateOrderClues
{
    private const int LastMonth = 12;
    private const int LastDay = 31;

    private readonly HashSet<NumericDate> _dates = [];

    // The first date of each kind with its place, to quote in an error.
    private string? _dayFirst;
    private string? _monthFirst;
    private string? _either;

    private DateOrderClues() { }

    /// <exception cref="InvalidInputException">The column does not settle it.</exception>
    public static DateOrder Settle(TimeColumn column)
    {
        // As in Date (dd/mm/yyyy).
        if (
            column.Name.Key.Contains("ddmmyy", StringComparison.Ordinal)
            != column.Name.Key.Contains("mmddyy", StringComparison.Ordinal)
        )
        {
            return column.Name.Key.Contains("ddmmyy", StringComparison.Ordinal)
                ? DateOrder.DayFirst
                : DateOrder.MonthFirst;
        }

        var clues = new DateOrderClues();
        for (int index = 0; index < column.Texts.Length; index++)
        {
            if (
                NumericDate.TryFind(column.Texts[index], out NumericDate date, out Match match)
                && clues._dates.Add(date)
            )
            {
                clues.Note(date, example: $"{column.PlaceOf(index)}: '{match.Value}'");
            }
        }

        return clues.Decide();
    }

    private static bool MayBeMonth(int number) => number is > 0 and <= LastMonth;

    private static bool MustBeDay(int number) => number is > LastMonth and <= LastDay;

    private static InvalidInputException Refusal(string cause) => new($"{cause} {FileAdvice.GiveDateOrder}");

    private void Note(NumericDate date, string example)
    {
        if (MustBeDay(date.First) && MayBeMonth(date.Second))
        {
            _dayFirst ??= example;
        }
        else if (MayBeMonth(date.First) && MustBeDay(date.Second))
        {
            _monthFirst ??= example;
        }
        else if (MayBeMonth(date.First) && MayBeMonth(date.Second) && date.First != date.Second)
        {
            _either ??= example;
        }
    }

    private DateOrder Decide()
    {
        string? example = _dayFirst ?? _monthFirst ?? _either;
        if (example is null)
        {
            return DateOrder.MonthFirst; // Any dates are like 03/03/24, and read the same in both orders.
        }

        if (MayHaveYearFirst())
        {
            throw Refusal($"{example} may have the year first, since the last number of the dates changes most.");
        }

        if (_dayFirst is not null && _monthFirst is not null)
        {
            throw Refusal($"{_dayFirst} has the day first, but {_monthFirst} has the month first.");
        }

        if (_dayFirst is null && _monthFirst is null)
        {
            throw Refusal($"{_either} may have the day or the month first, and no other date settles it.");
        }

        return _dayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst;
    }

    /// <summary>Along a track, the day changes more often than the year.</summary>
    private bool MayHaveYearFirst()
    {
        bool lastMayBeDay = _dates.All(date => date.Third <= LastDay);
        int firstValues = _dates.DistinctBy(date => date.First).Count();
        int lastValues = _dates.DistinctBy(date => date.Third).Count();
        return lastMayBeDay && lastValues > firstValues;
    }
}
