using Precalc.Tracking;

namespace Precalc.IO.Tracks.Judging;

/// <summary>Signs that the most plausible path is not the whole story. Each check gives its warning, or null.</summary>
internal static class SuspectResults
{
    // A few false fixes in a row often agree. So they must be many, or a good part of the track.
    private const int FewestAgreeing = 3;
    private const double ShareOfTrack = 0.2;
    private const int AlwaysManyAgreeing = 10;

    /// <summary>The dropped fixes of several objects may take turns.</summary>
    private const int MostOpenRuns = 20;

    public static InputProblem? ImpossibleSteps(JudgedTable table)
    {
        Step[] steps = [.. table.Tracks.SelectMany(track => track.KeptSteps).Where(step => step.IsImpossible)];
        if (steps is not [var first, ..])
        {
            return null;
        }

        string others = steps.Length > 1 ? $" The notes name {steps.Length - 1} more." : "";
        return new(
            $"An impossible step is kept, from {first.Name}: {first.Size}. The fixes on each side of it "
                + $"agree, so the id may have passed to another object, or the times or the speed are wrong.{others}"
        );
    }

    public static InputProblem? FastSteps(JudgedTable table)
    {
        Step[] steps = [.. table.Tracks.SelectMany(track => track.KeptSteps).Where(step => step.IsTooFast)];
        if (steps is not [var first, ..])
        {
            return null;
        }

        string count = steps.Length == 1 ? "1 kept step needs" : $"{steps.Length} kept steps need";
        string which = steps.Length == 1 ? "It is" : "Each has a note, and the first is";
        return new(
            $"{count} more than the highest speed. {which} from line {first.From.Line} to {first.To.Line}: {first.Size}.",
            $"Check the highest speed, and the errors of the fixes."
        );
    }

    /// <summary>In a wrong year, a fix can reach any place, so no step speaks against it.</summary>
    public static IEnumerable<JudgedRow> FarInTime(JudgedTrack track)
    {
        const int FewestRows = 5;
        const int SpansAway = 16;
        if (track.Rows.Count < FewestRows)
        {
            return [];
        }

        // The span is that of the middle half, so up to a quarter of the rows may be wrong at each end.
        int outermost = track.Rows.Count / 4;
        DateTimeOffset start = TimeOf(track.Rows[outermost]);
        DateTimeOffset end = TimeOf(track.Rows[^(outermost + 1)]);
        double farInDays = Math.Max(30, SpansAway * (end - start).TotalDays);
        return track.Rows.Where(row =>
            row.Kept && Math.Max((start - TimeOf(row)).TotalDays, (TimeOf(row) - end).TotalDays) > farInDays
        );

        static DateTimeOffset TimeOf(JudgedRow row) => row.Source.Fix!.Value.Time;
    }

    public static InputProblem? SecondTracks(JudgedTable table)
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
        string noun = table.HasObjects ? "object" : "id";
        string others = found.Length switch
        {
            1 => "",
            2 => $" So do the dropped fixes of 1 more {noun}.",
            _ => $" So do the dropped fixes of {found.Length - 1} more {noun}s.",
        };
        return new(
            $"{run.Count} dropped fixes{ofId}, from line {run[0].Line} on, agree with each other and form a second track.{others}",
            $"If {(table.HasObjects ? "more" : "several")} objects share the id, give their number with {FileSettings.Objects}."
        );
    }

    public static InputProblem? MostlyDropped(JudgedTable table)
    {
        int judged = table.Tracks.Sum(track => track.Rows.Count);
        int dropped = table.Tracks.Sum(track => track.Rows.Count(row => !row.Kept));
        return dropped > FewestAgreeing && 2 * dropped > judged
            ? new(
                $"{dropped} of {judged} fixes are dropped.",
                $"Check how the file was read, and the highest speed and its unit."
            )
            : null;
    }

    /// <summary>
    /// False fixes that are hours apart do not doubt each other either. So to agree, two must also be much nearer to each
    /// other than to the kept track. The older a run is, the nearer they must be, since each open run is one more chance.
    /// </summary>
    private static List<TrackRow> LongestAgreeingRun(JudgedTrack track)
    {
        List<TrackRow> longest = [];
        List<List<TrackRow>> open = [];
        Fix? kept = track.Rows.FirstOrDefault(row => row.Kept)?.Source.Fix;
        foreach (JudgedRow row in track.Rows)
        {
            Fix fix = row.Source.Fix!.Value;
            if (row.Kept || kept is not Fix onTrack)
            {
                kept = row.Kept ? fix : null;
                continue;
            }

            List<TrackRow> run = open.Where((other, age) => Agree(other[^1].Fix!.Value, fix, onTrack, age))
                .FirstOrDefault()
                ?? [];
            run.Add(row.Source);
            open.Remove(run);
            open = [run, .. open.Take(MostOpenRuns)];
            longest = run.Count > longest.Count ? run : longest;
        }

        return longest;

        bool Agree(Fix earlier, Fix later, Fix onTrack, int age) =>
            track.Model.Doubt(earlier, later) < 0.5
            && 2 * (age + 1) * later.Position.DistanceTo(earlier.Position)
                < later.Position.DistanceTo(onTrack.Position);
    }
}
