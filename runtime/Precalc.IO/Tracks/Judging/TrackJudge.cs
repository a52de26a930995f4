using System.Diagnostics;
using Precalc.IO.Tracks.Reading;
using Precalc.Solver;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Judging;

/// <summary>
/// Parts a file's fixes by animal or ship, and judges one track after the other within one time limit.
/// </summary>
internal static class TrackJudge
{
    /// <summary>Verdicts are rounded to 6 decimals, so a finer tolerance would seldom show.</summary>
    private const double FineTolerance = 1e-6;

    /// <summary>For a model that doubts a large part of all steps, where each further digit costs much.</summary>
    private const double CoarseTolerance = 1e-3;

    private const double StepsPerUnit = 1e6;

    /// <summary>The part of a step that counts as rounding noise, so that an exact 0.95 is not moved.</summary>
    private const double NoiseInSteps = 1e-5;

    /// <summary>
    /// Most tracks need far less time than their share, so a short but hard one may take this much of what is left.
    /// </summary>
    private const double SmallestShareOfTime = 0.25;

    /// <summary>Decades, and still safe to turn from a double into a <see cref="TimeSpan"/>.</summary>
    private const double MaxSeconds = 1e9;

    public static double DefaultToleranceFor(DoubtModel model) => model is PaceModel ? CoarseTolerance : FineTolerance;

    public static JudgedTable Judge(
        TrackTable table,
        DoubtModel model,
        int? mostObjects,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        var repeats = new Repeats();
        model = model.ForTimesRoundedTo(table.TimeRounding);

        // All evidence comes first, so that a track past a limit is refused before any is solved.
        TrackPart[] parts =
        [
            .. GroupUsableRows(table)
                .SelectMany(rows =>
                    TrackPart.Of(repeats.Distinct(rows), model, mostObjects, WithShareOfTime(1), cancellation)
                ),
        ];

        int fixesLeft = parts.Sum(part => part.Rows.Length);
        var judged = new JudgedTrack[parts.Length];
        foreach ((int i, TrackPart part) in parts.Index())
        {
            double share = Math.Max(SmallestShareOfTime, (double)part.Rows.Length / fixesLeft);
            judged[i] = Annotate(part, part.Track.Judge(WithShareOfTime(share), cancellation));
            fixesLeft -= part.Rows.Length;
        }

        return new JudgedTable(table, InFileOrder(table, judged, repeats), judged);

        SolverOptions WithShareOfTime(double share)
        {
            double secondsLeft = Math.Clamp((options.TimeLimit - clock.Elapsed).TotalSeconds, 0, MaxSeconds);
            return options with { TimeLimit = TimeSpan.FromSeconds(share * secondsLeft) };
        }
    }

    private static IEnumerable<IEnumerable<TrackRow>> GroupUsableRows(TrackTable table)
    {
        if (table.Rows.Length == 0)
        {
            throw new InvalidInputException($"{table.FileName}: there is no fix in it.");
        }

        TrackRow[] usable = Array.FindAll(table.Rows, row => row.Fix is not null);
        if (usable.Length == 0)
        {
            TrackRow first = table.Rows[0];
            throw new InvalidInputException(
                $"{table.FileName}: no row can be used. Line {first.Line} is {RowNotes.OfUnusable(first)}"
            );
        }

        return usable.GroupBy(row => row.Id);
    }

    /// <summary>Gives each row its verdict and its note.</summary>
    private static JudgedTrack Annotate(TrackPart part, FixVerdict[] verdicts)
    {
        string[] notes = RowNotes.OfTrack(part, verdicts);
        return new JudgedTrack(part.Rows[0].Id, [.. part.Rows.Select(Judged)], part.Track);

        JudgedRow Judged(TrackRow row, int i) =>
            new(row, RoundOutward(verdicts[i]), notes[i])
            {
                ObjectNumber = part.Assignments?[i].Number,
                IsObjectUncertain = verdicts[i].Kept && part.Assignments?[i].Rival is not null,
                MayBeFurtherObject = part.Assignments?[i].MayBeFurtherObject == true,
            };
    }

    /// <summary>
    /// Outward, so that the printed interval still holds. A plausibility never becomes 0, which would mean impossible.
    /// </summary>
    private static FixVerdict RoundOutward(FixVerdict verdict)
    {
        double supportSteps = Math.Floor((verdict.Support * StepsPerUnit) + NoiseInSteps);
        double plausibilitySteps = Math.Max(1, Math.Ceiling((verdict.Plausibility * StepsPerUnit) - NoiseInSteps));
        return verdict with { Support = supportSteps / StepsPerUnit, Plausibility = plausibilitySteps / StepsPerUnit };
    }

    private static JudgedRow[] InFileOrder(TrackTable table, JudgedTrack[] tracks, Repeats repeats)
    {
        var rows = new JudgedRow[table.Rows.Length];
        foreach (JudgedRow row in tracks.SelectMany(track => track.Rows))
        {
            rows[row.Source.Index] = row;
        }

        foreach ((TrackRow copy, TrackRow original) in repeats.All)
        {
            JudgedRow judged = rows[original.Index];
            rows[copy.Index] = new JudgedRow(copy, judged.Verdict, RowNotes.OfCopy(judged))
            {
                ObjectNumber = judged.ObjectNumber,
                IsObjectUncertain = judged.IsObjectUncertain,
            };
        }

        foreach (TrackRow row in table.Rows.Where(row => row.Fix is null))
        {
            rows[row.Index] = new JudgedRow(row, verdict: null, RowNotes.OfUnusable(row));
        }

        return rows;
    }
}
