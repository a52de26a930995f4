using Precalc.Tracking;
using static System.FormattableString;

namespace Precalc.IO.Tracks.Judging;

/// <summary>The words that tell why a row was not kept, or is suspect.</summary>
internal static class RowNotes
{
    private const string TooWide = "the interval is wider than the tolerance";
    private const double MetresPerKilometre = 1000;

    /// <summary>The doubt on a step to a neighbour that is not there. Any real step has more.</summary>
    private const double NoStep = -1;

    public static string OfUnusable(TrackRow row) => $"unusable: {row.Problem}";

    /// <summary>A note for each row of a track, which are in time order.</summary>
    public static string[] OfTrack(TrackPart part, FixVerdict[] verdicts)
    {
        DoubtModel model = part.Track.Model;
        TrackRow[] kept = [.. part.Rows.Where((_, i) => verdicts[i].Kept)];
        string[] notes = new string[part.Rows.Length];
        int keptSoFar = 0;
        foreach ((int i, TrackRow row) in part.Rows.Index())
        {
            TrackRow? keptBefore = kept.ElementAtOrDefault(keptSoFar - 1);
            string width = verdicts[i].MeetsTolerance ? "" : TooWide;
            if (verdicts[i].Kept)
            {
                notes[i] = Join(
                    StepIfImpossible(keptBefore, row, model),
                    Silence(keptBefore, row, model),
                    Rival(part.Assignments?[i]),
                    width
                );
                keptSoFar++;
                continue;
            }

            TrackRow? keptAfter = kept.ElementAtOrDefault(keptSoFar);
            string reason = WhyDropped(
                row.Fix!.Value,
                part.Track.Evidence.Credibilities[i],
                keptBefore,
                keptAfter,
                model
            );
            notes[i] = Join(reason, Silence(keptBefore, row, model), Silence(row, keptAfter, model), width);
        }

        return notes;
    }

    public static string OfCopy(JudgedRow original) => Join(original.Note, $"repeats line {original.Source.Line}");

    /// <summary>Such as "1330 km in 30 s".</summary>
    public static string Step(TrackRow from, TrackRow to) =>
        Invariant(
            $"{Distance(from.Fix!.Value.Position.DistanceTo(to.Fix!.Value.Position))} in {(to.Fix.Value.Time - from.Fix.Value.Time).TotalSeconds:0.###} s"
        );

    private static string Join(params string[] parts) => string.Join("; ", parts.Where(part => part.Length > 0));

    private static string Rival(ObjectAssignment? assignment) =>
        assignment is { Rival: int rival } own
            ? $"ambiguous: the evidence cannot say whether object {own.Number} or {rival} went on from here"
            : "";

    private static string Silence(TrackRow? from, TrackRow? to, DoubtModel model)
    {
        IReadOnlyList<Sensor> silent =
            from is null || to is null ? [] : model.SensorsAgainst(from.Fix!.Value, to.Fix!.Value);
        if (silent.Count == 0)
        {
            return "";
        }

        string names = string.Join(" and ", silent.Select(sensor => $"'{sensor.Name}'"));
        string subject = silent.Count == 1 ? $"the silent sensor {names} speaks" : $"the silent sensors {names} speak";
        return $"{subject} against the step from line {from!.Line} to {to!.Line}";
    }

    private static string StepIfImpossible(TrackRow? keptBefore, TrackRow row, DoubtModel model) =>
        keptBefore is not null && SuspectResults.IsImpossible(keptBefore, row, model)
            ? $"suspect: the step from {SuspectResults.NameStep(keptBefore, row)} is kept, though it is {Step(keptBefore, row)}"
            : "";

    /// <summary>Blames the more doubtful of the two steps that keeping the fix would add.</summary>
    private static string WhyDropped(
        Fix fix,
        double credibility,
        TrackRow? keptBefore,
        TrackRow? keptAfter,
        DoubtModel model
    )
    {
        double doubtInto = keptBefore is null ? NoStep : model.Doubt(keptBefore.Fix!.Value, fix);
        double doubtOnward = keptAfter is null ? NoStep : model.Doubt(fix, keptAfter.Fix!.Value);
        TrackRow? neighbour = doubtInto >= doubtOnward ? keptBefore : keptAfter;
        if (neighbour is null)
        {
            return "dropped: no fix is credible";
        }

        Fix other = neighbour.Fix!.Value;
        double metres = fix.Position.DistanceTo(other.Position);
        double seconds = Math.Abs((fix.Time - other.Time).TotalSeconds);
        double doubt = Math.Max(doubtInto, doubtOnward);

        string step = $"{Distance(metres)} from the kept fix on line {neighbour.Line} {Pace(metres, seconds)}";
        return Invariant($"dropped: {step} (doubt {doubt:0.00}; credibility {credibility:0.##})");
    }

    private static string Distance(double metres) =>
        metres < MetresPerKilometre ? Invariant($"{metres:0} m") : Invariant($"{metres / MetresPerKilometre:0.#} km");

    private static string Pace(double metres, double seconds) =>
        seconds == 0 ? "at the same time" : Invariant($"which needs {metres / seconds:0.0#} m/s");
}
