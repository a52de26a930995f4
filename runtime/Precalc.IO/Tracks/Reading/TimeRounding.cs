namespace Precalc.IO.Tracks.Reading;

/// <summary>Notices times that were cut to the minute.</summary>
/// <remarks>
/// A tag that reports on the hour has no seconds either, but its times are true. So whole minutes count as rounded only
/// if an object is in two places in one of them, or if its steps keep to no schedule.
/// </remarks>
internal static class TimeRounding
{
    /// <summary>A schedule has a few lengths of step, and gaps that are multiples of them.</summary>
    private const int MostLengthsInSchedule = 3;

    public static TimeSpan Of(TrackRow[] rows)
    {
        IEnumerable<TrackRow> usable = rows.Where(row => row.Fix is not null);
        if (usable.Any(row => row.Fix!.Value.Time.UtcTicks % TimeSpan.TicksPerMinute != 0))
        {
            return TimeSpan.Zero;
        }

        HashSet<long> minutes = [];
        foreach (IGrouping<string, TrackRow> track in usable.GroupBy(row => row.Id))
        {
            TrackRow[] inOrder = [.. track.OrderBy(row => row.Fix!.Value.Time)];
            minutes.UnionWith(
                inOrder
                    .Zip(inOrder.Skip(1))
                    .Where(step => !step.Second.IsCopyOf(step.First))
                    .Select(step => (long)(step.Second.Fix!.Value.Time - step.First.Fix!.Value.Time).TotalMinutes)
            );
        }

        bool hasOddMinutes = usable.Any(row => row.Fix!.Value.Time.Minute % 5 != 0);
        bool isIrregular = minutes.Contains(0) || (hasOddMinutes && minutes.Count > MostLengthsInSchedule);
        return isIrregular ? TimeSpan.FromMinutes(1) : TimeSpan.Zero;
    }
}
