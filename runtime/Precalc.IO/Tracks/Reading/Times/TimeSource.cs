using Precalc.IO.Columns;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Times;

/// <summary>Where a table has its times, and how to read them.</summary>
/// <param name="Columns">The columns that hold the parts of a time.</param>
/// <param name="Form">Words for the line that tells how the file was read, such as "dates with the day first".</param>
/// <param name="Read">Gives the time of a row, or null if the row has none.</param>
internal sealed record TimeSource(TableColumn[] Columns, string Form, Func<int, WrittenTime?> Read)
{
    /// <summary>Whether it gives only days, or whole hours.</summary>
    public bool IsCoarse { get; init; }

    /// <summary>Takes only the date of each row, and the time of day from other columns.</summary>
    public TimeSource At(ClockSource clocks)
    {
        string form = clocks.Form is null ? Form : $"{Form} and a time of day in {clocks.Form}";
        return new([.. Columns, .. clocks.Columns], form, Combine) { IsCoarse = clocks.HasOnlyHours };

        // A night's work may be counted on past 24:00, but not for a second day.
        WrittenTime? Combine(int row) =>
            Read(row) is WrittenTime day && clocks.Read(row) is { Time.Days: <= 1 } clock ? new(day.Date, clock) : null;
    }
}
