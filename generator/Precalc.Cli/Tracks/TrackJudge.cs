using System.Diagnostics;
using Precalc.Solver;
using Precalc.Tracking;

namespace Precalc.Cli;

/// <summary>The usable rows of one animal or ship, in time order, and their evidence.</summary>
internal sealed record ObjectTrack(string Id, TrackRow[] Rows, Evidence Evidence);

/// <summary>Judges each object's fixes on their own, and writes the verdicts and their reasons into the rows.</summary>
internal static class TrackJudge
{
    private const int LinesNamed = 5;

    public static List<ObjectTrack> Judge(TrackTable table, DoubtModel model, SolverOptions options, Streams streams)
    {
        // All evidence comes first, so that a track past a limit is refused before any is solved.
        (TrackRow[] Rows, Track Track)[] objects =
        [
            .. table
                .Rows.Where(row => row.Fix is not null)
                .GroupBy(row => row.Id)
                .Select(rows =>
                    (rows.ToArray(), Track.Create([.. rows.Select(row => row.Fix!.Value)], model, streams.Cancellation))
                ),
        ];
        var clock = Stopwatch.StartNew();
        double fixesLeft = objects.Sum(entry => entry.Rows.Length);
        var judged = new List<ObjectTrack>();
        foreach ((TrackRow[] rows, Track track) in objects)
        {
            TimeSpan share = TimeSpan.FromSeconds(
                Math.Max(0, (options.TimeLimit - clock.Elapsed).TotalSeconds) * Math.Max(0.25, rows.Length / fixesLeft)
            );
            FixVerdict[] verdicts = track.Judge(options with { TimeLimit = share }, streams.Cancellation);
            fixesLeft -= rows.Length;
            foreach ((TrackRow row, FixVerdict verdict) in rows.Zip(verdicts))
            {
                // Outward, so that the printed interval still holds. Rounding alone must not move an exact 0.95.
                row.Verdict = verdict with
                {
                    Support = Math.Floor((verdict.Support * 1e6) + 1e-5) / 1e6,
                    Plausibility = Math.Max(1, Math.Ceiling((verdict.Plausibility * 1e6) - 1e-5)) / 1e6,
                };
            }

            judged.Add(
                new ObjectTrack(rows[0].Id, [.. track.Order.ToArray().Select(index => rows[index])], track.Evidence)
            );
            WriteNotes(judged[^1].Rows, model);
        }

        Warn(table, judged, streams);
        return judged;
    }

    private static void WriteNotes(TrackRow[] rows, DoubtModel model)
    {
        TrackRow? before = null;
        for (int i = 0, next = 0; i < rows.Length; i++)
        {
            while (next < rows.Length && (next < i || !rows[next].Kept))
            {
                next++;
            }

            string reason = rows[i].Kept
                ? ""
                : WhyDropped(before, rows[i], next < rows.Length ? rows[next] : null, model);
            rows[i].Note = rows[i].Verdict!.Value.MeetsTolerance
                ? reason
                : $"{reason}{(reason.Length > 0 ? "; " : "")}the interval is wider than the tolerance";
            before = rows[i].Kept ? rows[i] : before;
        }
    }

    /// <summary>The more doubtful of the two steps that keeping the fix would add.</summary>
    private static string WhyDropped(TrackRow? before, TrackRow row, TrackRow? after, DoubtModel model)
    {
        Fix fix = row.Fix!.Value;
        (double into, double onward) = (
            before is null ? -1 : model.Doubt(before.Fix!.Value, fix),
            after is null ? -1 : model.Doubt(fix, after.Fix!.Value)
        );
        if ((into >= onward ? before : after) is not { Fix: Fix other } neighbour)
        {
            return "dropped: no fix is credible";
        }

        (double metres, double seconds) = (
            fix.Position.DistanceTo(other.Position),
            Math.Abs((fix.Time - other.Time).TotalSeconds)
        );
        string distance =
            metres < 1000
                ? FormattableString.Invariant($"{metres:0} m")
                : FormattableString.Invariant($"{metres / 1000:0.#} km");
        string pace =
            seconds == 0 ? "at the same time" : FormattableString.Invariant($"which needs {metres / seconds:0.0#} m/s");
        return FormattableString.Invariant(
            $"dropped: {distance} from the kept fix on line {neighbour.Line} {pace} (doubt {Math.Max(into, onward):0.00}; credibility {fix.Credibility:0.##})"
        );
    }

    private static void Warn(TrackTable table, List<ObjectTrack> objects, Streams streams)
    {
        WarnOf([.. table.Rows.Where(row => row.Fix is null)], "cannot be used, and are carried through with a note");
        WarnOf(
            [
                .. objects.SelectMany(track =>
                    track
                        .Rows.Zip(track.Rows.Skip(1))
                        .Where(pair => pair.First.Index > pair.Second.Index)
                        .Select(pair => pair.First)
                ),
            ],
            "are out of time order, and were sorted for the calculation"
        );
        WarnOf(
            [.. table.Rows.Where(row => row.Verdict is { MeetsTolerance: false })],
            "have intervals wider than the tolerance, which a longer --time-limit may narrow"
        );
        if (table.UnknownClasses.Count > 0)
        {
            streams.Warn(
                $"These are no Argos classes, so their rows take the default quality: {string.Join(", ", table.UnknownClasses.Take(LinesNamed))}."
            );
        }

        if (objects.Count > 1 && objects.TrueForAll(track => track.Rows.Length == 1))
        {
            streams.Warn(
                $"Every row has its own '{table.Header[table.Columns[Role.Id]]}', so no fix is compared with another. If they are one object, give --id-column none."
            );
        }

        TrackRow[] usable = [.. objects.SelectMany(track => track.Rows)];
        if (
            usable.All(row => row.Fix!.Value.Time.TimeOfDay == TimeSpan.Zero)
            && objects.Exists(track => track.Rows.DistinctBy(row => row.Fix!.Value.Time).Count() < track.Rows.Length)
        )
        {
            streams.Warn(
                "Every fix is at midnight, and some share a date. If another column has the time of day, name it with --time-column."
            );
        }

        if (
            table.Columns.IsPlanar
            && usable.All(row => row.Fix!.Value.Position is { X: >= -180 and <= 360, Y: >= -90 and <= 90 })
            && usable.Any(row => row.Coordinates!.Value.East % 1 != 0)
        )
        {
            streams.Warn(
                "x and y are taken as metres. If they are degrees, name them with --lon-column and --lat-column."
            );
        }

        void WarnOf(TrackRow[] rows, string what)
        {
            if (rows.Length > 0)
            {
                string lines = string.Join(", ", rows.Select(row => row.Line).Order().Take(LinesNamed));
                streams.Warn(
                    $"Rows that {what}: {(rows.Length == 1 ? "line" : "lines")} {lines}{(rows.Length > LinesNamed ? $" and {rows.Length - LinesNamed} more" : "")}."
                );
            }
        }
    }
}
