using System.Text.RegularExpressions;
using Precalc.IO.Columns;
using Precalc.IO.Files;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>Settles the order of dates such as 03/04/24 by whole columns.</summary>
/// <remarks>
/// A number above 12 cannot be the month, so one date that has such a number decides for all. Along a track, the day also
/// changes more often than the year. If all rows have one date, no verdict depends on its order, and a warning is enough.
/// </remarks>
internal sealed class DateOrderClues
{
    private static readonly FormattableString GiveOrder = $"Give {FileSettings.DateOrder}.";

    private readonly TableColumn[] _columns;

    /// <summary>Each date with its first cell.</summary>
    private readonly OrderedDictionary<NumericDate, Example> _dates = [];

    public DateOrderClues(TableColumn[] columns, bool sixDigitsAreDates)
    {
        _columns = columns;
        foreach (TableColumn column in columns)
        {
            for (int row = 0; row < column.RowCount; row++)
            {
                bool startsWithYear = column[row] is [_, _, _, _, '-', _, _, '-', ..];
                bool mayBeDate = !startsWithYear && (sixDigitsAreDates || NumberText.Read(column[row]) is null);
                if (mayBeDate && NumericDate.In(column[row].ToString()) is { Success: true } match)
                {
                    _dates.TryAdd(NumericDate.Of(match), new Example(column, row, match));
                }
            }
        }
    }

    /// <summary>Whether even a single date must be right, because it is compared with the dates of another file.</summary>
    public bool IsDateNeeded { get; init; }

    public DateOrder Settle(Findings findings)
    {
        if (Array.ConvertAll(_columns, OrderNamedBy).Max() is DateOrder named)
        {
            return named;
        }

        Example? dayFirst = Find(date => MustBeDay(date.First) && MayBeMonth(date.Second));
        Example? monthFirst = Find(date => MayBeMonth(date.First) && MustBeDay(date.Second));
        Example? either = Find(date => MayBeMonth(date.First) && MayBeMonth(date.Second) && date.First != date.Second);
        if ((dayFirst ?? monthFirst ?? either) is not Example example)
        {
            return DateOrder.MonthFirst; // Any dates are like 03/03/24, and read the same in both orders.
        }

        bool mayHaveYearFirst = _dates.Keys.All(date => MayBeMonth(date.Second) && date.Third is > 0 and <= 31);
        int moreLastValues =
            _dates.Keys.DistinctBy(date => date.Third).Count() - _dates.Keys.DistinctBy(date => date.First).Count();
        if (mayHaveYearFirst && moreLastValues > 0)
        {
            findings.Refuse(
                example.Problem("may have the year first, since the last number of the dates changes most.")
            );
        }
        else if (dayFirst is not null && monthFirst is not null)
        {
            findings.Refuse(
                dayFirst.Problem(
                    $"has the day first, but {monthFirst.Problem("has the month first.") with { Remedies = [] }}"
                )
            );
        }
        else if (example == either && (_dates.Count > 1 || IsDateNeeded))
        {
            findings.Refuse(example.Problem("may have the day or the month first, and no other date settles it."));
        }
        else if (example == either || (mayHaveYearFirst && moreLastValues == 0))
        {
            findings.Warn(
                $"The date '{example.Date}' is read with the day first, but the file does not settle its order.",
                $"If that is wrong, give {FileSettings.DateOrder}."
            );
        }

        return monthFirst is null ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }

    /// <summary>As in Date (dd/mm/yyyy).</summary>
    private static DateOrder? OrderNamedBy(TableColumn column) =>
        column.Name.Key switch
        {
            string key when key.Contains("ddmmyy") => DateOrder.DayFirst,
            string key when key.Contains("mmddyy") => DateOrder.MonthFirst,
            string key when key.Contains("yymmdd") && !key.Contains("yyyy") => DateOrder.YearFirst,
            _ => null,
        };

    private static bool MayBeMonth(int number) => number is > 0 and <= 12;

    private static bool MustBeDay(int number) => number is > 12 and <= 31;

    private Example? Find(Func<NumericDate, bool> isOfKind) => _dates.FirstOrDefault(date => isOfKind(date.Key)).Value;

    private sealed record Example(TableColumn Column, int Row, Match Date)
    {
        public InputProblem Problem(string cause) => Column.ProblemAt(Row, $"'{Date}' {cause}", GiveOrder);
    }
}
