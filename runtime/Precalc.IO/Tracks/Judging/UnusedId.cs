using Precalc.IO.Columns;

namespace Precalc.IO.Tracks.Judging;

/// <summary>Looks for a column that tells several objects apart, whatever its name, but was not taken as the id.</summary>
/// <remarks>
/// The track jumps where such a column changes, and each of its values has a smooth track of its own. A column of
/// quality may change at the jumps too, but the false fixes that share its value lie far apart.
/// </remarks>
internal static class UnusedId
{
    private const int FewestFixes = 3;

    public static InputProblem? Find(JudgedTable table)
    {
        TableColumn[] free = [.. table.Source.Columns.Free.Where(MayBeId)];
        foreach (JudgedTrack track in free.Length == 0 ? [] : table.Tracks)
        {
            TrackRow[] rows = [.. track.Rows.Select(row => row.Source)];
            HashSet<int> jumps =
            [
                .. Steps(rows).Where(step => new Step(rows[step], rows[step + 1], track.Model).Doubt > 0.5),
            ];
            if (Array.Find(free, column => TellsApart(column, rows, jumps)) is TableColumn found)
            {
                return new(
                    $"The track jumps where the column {found} changes, so that column may tell several objects apart.",
                    Roles.Id.Option!.NameIf("it is the id")
                );
            }
        }

        return null;
    }

    private static bool MayBeId(TableColumn column) => column.DistinctCount > 1 && !column.Name.Has(Roles.OfQuality);

    private static bool TellsApart(TableColumn column, TrackRow[] rows, HashSet<int> jumps)
    {
        // Most changes must be jumps, and most jumps changes. So there is no need to find more than twice as many.
        int[] changes =
        [
            .. Steps(rows)
                .Where(step => !column[rows[step].Index].SequenceEqual(column[rows[step + 1].Index]))
                .Take((2 * jumps.Count) + 1),
        ];
        if (2 * changes.Count(jumps.Contains) <= Math.Max(changes.Length, jumps.Count))
        {
            return false;
        }

        double usualJump = MedianLength(rows, changes);
        return rows.GroupBy(row => column[row.Index].ToString()).Count(own => IsSmooth([.. own])) > 1;

        bool IsSmooth(TrackRow[] own) =>
            own.Length >= FewestFixes && 2 * MedianLength(own, [.. Steps(own)]) < usualJump;
    }

    /// <summary>A step has the number of the row that it leaves.</summary>
    private static IEnumerable<int> Steps(TrackRow[] rows) => Enumerable.Range(0, rows.Length - 1);

    private static double MedianLength(TrackRow[] rows, int[] steps) =>
        steps.Select(step => rows[step].MetresTo(rows[step + 1])).Order().ElementAt(steps.Length / 2);
}
