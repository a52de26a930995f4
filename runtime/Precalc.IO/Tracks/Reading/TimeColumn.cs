using System.Globalization;
using System.Text.RegularExpressions;
using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// The time of every row as one text, also where the file has a column for the date and one for the time of day.
/// </summary>
/// <param name="Texts">One for each row.</param>
/// <param name="PlaceOf">What an error calls the time of a row.</param>
internal sealed partial record TimeColumn(string[] Texts, Func<int, string> PlaceOf)
{
    /// <summary>
    /// A date of this size is digits such as 20240131, and a smaller one is a spreadsheet's count of days.
    /// </summary>
    private const double SmallestCompactDate = 1e6;

    /// <summary>How many rows have any text for their time.</summary>
    public int CountFilled() => Texts.Count(text => !string.IsNullOrWhiteSpace(text));

    public static TimeColumn Collect(RowBuffer cells, TableHeader header, TrackColumns columns)
    {
        string[] texts = new string[cells.Count];
        for (int index = 0; index < texts.Length; index++)
        {
            texts[index] = TextOf(cells[index], columns);
        }

        return new TimeColumn(texts, index => header.Place(cells[index].Line, columns[ColumnRole.Time]));
    }

    private static string TextOf(Row cells, TrackColumns columns)
    {
        string time = cells[columns[ColumnRole.Time]].Trim().ToString();
        if (!columns.Has(ColumnRole.Date) || ReadTimeOfDay(time) is not TimeOfDay timeOfDay)
        {
            // A time that is more than a time of day needs no date.
            return time;
        }

        string date = cells[columns[ColumnRole.Date]].Trim().ToString();
        return Join(date, timeOfDay);
    }

    /// <summary>A clock time, or the part of a day as a sheet may give it. Null for anything else.</summary>
    private static TimeOfDay? ReadTimeOfDay(string text)
    {
        if (Clock().IsMatch(text))
        {
            bool isValid = TimeOnly.TryParse(text, CultureInfo.InvariantCulture, out TimeOnly clock);
            return new TimeOfDay(text, isValid ? clock.ToTimeSpan().TotalDays : double.NaN);
        }

        if (NumberText.TryRead(text, out double partOfDay) && partOfDay is >= 0 and < 1)
        {
            var sinceMidnight = TimeSpan.FromSeconds(Math.Round(TimeSpan.SecondsPerDay * partOfDay));
            return new TimeOfDay(sinceMidnight.ToString(), partOfDay);
        }

        return null;
    }

    private static string Join(string date, TimeOfDay time)
    {
        if (MissingValue.Matches(date))
        {
            return "";
        }

        if (NumberText.TryRead(date, out double days) && days < SmallestCompactDate)
        {
            return (days + time.PartOfDay).ToString(CultureInfo.InvariantCulture);
        }

        // A sheet gives a date its midnight.
        string dateAlone = date.Replace(" 00:00:00", "", StringComparison.Ordinal);
        return $"{dateAlone} {time.Clock}";
    }

    /// <summary>Such as 9:30, 09:30:15.5 or 9:30 PM.</summary>
    [GeneratedRegex(@"\A[0-9]{1,2}:[0-9:.,]+\s*[A-Za-z]{0,3}\z")]
    private static partial Regex Clock();

    /// <summary>One time of day in both forms, to join a date of either form.</summary>
    private readonly record struct TimeOfDay(string Clock, double PartOfDay);
}
