using Precalc.Tracking;
using static System.FormattableString;

namespace Precalc.IO.Tracks.Judging;

/// <summary>The words that tell why a row was not kept, or is suspect.</summary>
internal static class RowNotes
{
    private const string TooWide = "the interval is wider than the tolerance";

    public static string OfUnusable(TrackRow row) => row.IsWaypoint ? row.Problem! : $"unusable: {row.Problem}";

    /// <summary>A note for each row of a track, which are in time order.</summary>
    public static string[] OfTrack(TrackPart part, FixVerdict[] verdicts)
    {
        TrackRow[] kept = [.. part.Rows.Where((_, i) => verdicts[i].Kept)];
        string[] notes = new string[part.Rows.Length];
        int keptSoFar = 0;
        foreach ((int i, TrackRow row) in part.Rows.Index())
        {
            Step? into = keptSoFar > 0 ? new Step(kept[keptSoFar - 1], row, part.Track.Model) : null;
            string width = verdicts[i].MeetsTolerance ? "" : TooWide;
            if (verdicts[i].Kept)
            {
                notes[i] = Join(Suspicion(into), Silence(into), Ambiguity(part.Assignments?[i]), width);
                keptSoFar++;
                continue;
            }

            Step? onward = keptSoFar < kept.Length ? new Step(row, kept[keptSoFar], part.Track.Model) : null;
            string reason = WhyDropped(row, part.Track.Evidence.Credibilities[i], into, onward);
            notes[i] = Join(reason, Group(part.Track.GroupSizes[i]), Silence(into), Silence(onward), width);
        }

        return notes;
    }

    public static string OfCopy(JudgedRow original) => Join(original.Note, $"repeats line {original.Source.Line}");

    private static string Join(params string[] parts) => string.Join("; ", parts.Where(part => part.Length > 0));

    private static string Ambiguity(ObjectAssignment? assignment) =>
        assignment switch
        {
            { MayBeFurtherObject: true } => "ambiguous: a further object may start here",
            { Rival: int rival, Number: int own } =>
                $"ambiguous: the evidence cannot say whether object {own} or {rival} went on from here",
            _ => "",
        };

    private static string Group(int size) => size > 1 ? $"{size} fixes repeat this error, and count as one" : "";

    private static string Silence(Step? step)
    {
        if (
            step is not var (from, to, model)
            || model.SensorsAgainst(from.Fix!.Value, to.Fix!.Value) is not [_, ..] silent
        )
        {
            return "";
        }

        string names = string.Join(" and ", silent.Select(sensor => $"'{sensor.Name}'"));
        string subject = silent.Count == 1 ? $"the silent sensor {names} speaks" : $"the silent sensors {names} speak";
        return $"{subject} against the step from line {from.Line} to {to.Line}";
    }

    private static string Suspicion(Step? kept) =>
        kept switch
        {
            { IsImpossible: true } step => $"suspect: the step from {step.Name} is kept, though it is {step.Size}",
            { IsTooFast: true } step =>
                $"fast: {Step.Distance(step.Metres)} from the kept fix on line {step.From.Line} {step.Speed}, more than the highest speed",
            _ => "",
        };

    /// <summary>Blames the more doubtful of the two steps that keeping the fix would add.</summary>
    private static string WhyDropped(TrackRow row, double credibility, Step? into, Step? onward)
    {
        if ((into is null || onward?.Doubt > into.Value.Doubt ? onward : into) is not Step step)
        {
            return "dropped: no fix is credible";
        }

        TrackRow neighbour = step.From == row ? step.To : step.From;
        string jump = $"{Step.Distance(step.Metres)} from the kept fix on line {neighbour.Line} {step.Speed}";
        return Join(
            Invariant($"dropped: {jump} (doubt {step.Doubt:0.00}; credibility {credibility:0.##})"),
            step.Comparison
        );
    }
}
