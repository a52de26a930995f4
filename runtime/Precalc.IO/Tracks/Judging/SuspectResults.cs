using Precalc.IO.Tracks.Reading;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Judging;

/// <summary>Signs that the most plausible path is not the whole story. Each check gives its warning, or null.</summary>
internal static class SuspectResults
{
    private const double ImpossibleDoubt = 0.999;

    // A few false fixes in a row often agree. So they must be many, or a good part of the track.
    private const int FewestAgreeing = 3;
    private const double ShareOfTrack = 0.2;
    private const int AlwaysManyAgreeing = 10;

    public static bool IsImpossible(TrackRow from, TrackRow to, DoubtModel model) =>
        model.Doubt(from.Fix!.Value, to.Fix!.Value) >= ImpossibleDoubt;

    /// <summary>A GPX file may have all its points on one line.</summary>
    public static string NameStep(TrackRow from, TrackRow to) =>
        $"line {from.Line} to {to.Line} (row {from.Index + 1} to {to.Index + 1} of the data)";

    public static string? ImpossibleSteps(JudgedTable table)
    {
        (TrackRow From, TrackRow To)[] steps =
        [
            .. from track in table.Tracks
            let kept = track.Rows.Where(row => row.Kept).Select(row => row.Source)
            from step in kept.Zip(kept.Skip(1))
            where IsImpossible(step.First, step.Second, track.Model)
            select step,
        ];
        if (steps is not [var (from, to), ..])
        {
            return null;
        }

        string others = steps.Length > 1 ? $" The notes name {steps.Length - 1} more." : "";
        return $"An impossible step is kept, from {NameStep(from, to)}: {RowNotes.Step(from, to)}. The fixes on each side of it "
            + $"agree, so the id may have passed to another object, or the times or the speed are wrong.{others}";
    }

    public static string? SecondTracks(JudgedTable table)
    {
        (JudgedTrack Track, List<TrackRow> Second)[] found =
        [
            .. from track in table.Tracks
            let second = LongestAgreeingRun(track)
            where second.Count >= Math.Clamp(ShareOfTrack * track.Rows.Count, FewestAgreeing, AlwaysManyAgreeing)
            select (track, second),
        ];
        if (found is not [var (first, run), ..])
        {
            return null;
        }

        string ofId = first.Id.Length == 0 ? "" : $" of '{first.Id}'";
        string others = found.Length > 1 ? $" So do those of {found.Length - 1} more ids." : "";
        string advice = ColumnThatTellsApart(table.Source, first, run) is string column
            ? $"The column '{column}' tells them apart. If it is the id, {FileAdvice.NameColumn(ColumnRole.Id)}"
            : $"If {(table.HasObjects ? "more" : "several")} objects share the id, {FileAdvice.SeparateObjects}";
        return $"{run.Count} dropped fixes{ofId}, from line {run[0].Line} on, agree with each other and form a second track.{others} {advice}.";
    }

    public static string? MostlyDropped(JudgedTable table)
    {
        int judged = table.Tracks.Sum(track => track.Rows.Count);
        int dropped = table.Tracks.Sum(track => track.Rows.Count(row => !row.Kept));
        return dropped > FewestAgreeing && 2 * dropped > judged
            ? $"{dropped} of {judged} fixes are dropped. Check how the file was read, and the highest speed and its unit."
            : null;
    }

    /// <summary>
    /// False fixes that are hours apart do not doubt each other either. So to agree, two must also be much nearer to each
    /// other than to the kept track.
    /// </summary>
    private static List<TrackRow> LongestAgreeingRun(JudgedTrack track)
    {
        List<TrackRow> longest = [];
        List<TrackRow> run = [];
        Fix? kept = track.Rows.FirstOrDefault(row => row.Kept)?.Source.Fix;
        int misses = 0;
        foreach (JudgedRow row in track.Rows)
        {
            Fix fix = row.Source.Fix!.Value;
            if (row.Kept || kept is null)
            {
                kept = row.Kept ? fix : null;
                continue;
            }

            // One fix that is false for both does not end a run.
            bool agrees = run.Count > 0 && Agree(run[^1].Fix!.Value, fix, kept.Value);
            misses = agrees ? 0 : misses + 1;
            if (!agrees && (misses > 1 || run.Count <= 1))
            {
                run = [];
            }

            run.AddRange(agrees || run.Count == 0 ? [row.Source] : []);
            longest = run.Count > longest.Count ? run : longest;
        }

        return longest;

        bool Agree(Fix earlier, Fix later, Fix onTrack) =>
            track.Model.Doubt(earlier, later) < 0.5
            && 2 * later.Position.DistanceTo(earlier.Position) < later.Position.DistanceTo(onTrack.Position);
    }

    /// <summary>One that has a single value all along the second track, and never on the first.</summary>
    private static string? ColumnThatTellsApart(TrackTable table, JudgedTrack first, List<TrackRow> second)
    {
        int[] ofPosition = [table.Places.East.Index, table.Places.North.Index];
        return Enumerable
            .Range(0, table.Header.Count)
            .Except(ofPosition)
            .Where(TellsApart)
            .Select(column => table.Header.Names[column].Trim())
            .FirstOrDefault();

        bool TellsApart(int column)
        {
            string value = table.CellsOf(second[0])[column].ToString();
            return second.TrueForAll(HasValue) && !first.Rows.Any(row => row.Kept && HasValue(row.Source));

            bool HasValue(TrackRow row) => table.CellsOf(row)[column].SequenceEqual(value);
        }
    }
}
