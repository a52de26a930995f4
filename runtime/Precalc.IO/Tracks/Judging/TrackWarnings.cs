using Precalc.IO.Columns;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading;

namespace Precalc.IO.Tracks.Judging;

/// <summary>What a user should know before trusting the verdicts. Each check gives its warning, or null.</summary>
internal static class TrackWarnings
{
    private const int ExamplesNamed = 5;

    private static readonly Func<JudgedTable, InputProblem?>[] Checks =
    [
        UnusableRows,
        RowsOutOfOrder,
        WideIntervals,
        UncertainObjects,
        FurtherObjects,
        FarInTime,
        UnknownClasses,
        IdOfEachRow,
        LoneFixes,
        DatesWithoutTimes,
        SeveralZones,
        DegreesTakenAsMetres,
        NothingButZeros,
        SuspectResults.ImpossibleSteps,
        SuspectResults.FastSteps,
        table => UnusedId.Find(table) ?? SuspectResults.SecondTracks(table) ?? SuspectResults.MostlyDropped(table),
    ];

    public static void Report(JudgedTable table, Action<InputProblem> warn)
    {
        foreach (Func<JudgedTable, InputProblem?> check in Checks)
        {
            if (check(table) is InputProblem warning)
            {
                warn(warning);
            }
        }
    }

    private static InputProblem? UnusableRows(JudgedTable table) =>
        NameRows(
            table.Rows.Where(row => row.Verdict is null && !row.Source.IsWaypoint),
            "cannot be used, and are carried through with a note"
        );

    private static InputProblem? RowsOutOfOrder(JudgedTable table) =>
        NameRows(
            table.Tracks.SelectMany(BelowTheirSuccessors),
            "are out of time order, and were sorted for the calculation"
        );

    /// <summary>The rows that stand further down in the file than the next one in time.</summary>
    private static IEnumerable<JudgedRow> BelowTheirSuccessors(JudgedTrack track)
    {
        for (int i = 0; i + 1 < track.Rows.Count; i++)
        {
            if (track.Rows[i].Source.Index > track.Rows[i + 1].Source.Index)
            {
                yield return track.Rows[i];
            }
        }
    }

    private static InputProblem? WideIntervals(JudgedTable table) =>
        NameRows(
            table.Rows.Where(row => row.Verdict is { MeetsTolerance: false }),
            "have intervals wider than the tolerance",
            $"A longer {FileSettings.TimeLimit} may narrow them."
        );

    private static InputProblem? UncertainObjects(JudgedTable table) =>
        NameRows(
            table.Rows.Where(row => row.IsObjectUncertain),
            "follow a meeting or a long gap, where the evidence cannot say which object went on"
        );

    private static InputProblem? FurtherObjects(JudgedTable table) =>
        NameRows(
            table.Rows.Where(row => row.MayBeFurtherObject),
            "seem to start a further object",
            $"If there may be more objects, give {FileSettings.Objects} a larger number."
        );

    private static InputProblem? FarInTime(JudgedTable table) =>
        NameRows(
            table.Tracks.SelectMany(SuspectResults.FarInTime),
            "are so far in time from the rest of their track that nothing can speak against them",
            $"Check their dates."
        );

    private static InputProblem? UnknownClasses(JudgedTable table)
    {
        if (table.Source.Quality.UnknownClasses.Count == 0)
        {
            return null;
        }

        string examples = string.Join(", ", table.Source.Quality.UnknownClasses.Take(ExamplesNamed));
        return new($"These values are not Argos classes, so their rows take the default quality: {examples}.");
    }

    private static InputProblem? IdOfEachRow(JudgedTable table)
    {
        if (table.Tracks.Length == 1 || table.Tracks.Any(track => track.Rows.Count > 1))
        {
            return null;
        }

        return new(
            $"Every row has its own {table.Source.Id}, so no fix is compared with another.",
            Roles.Id.Option!.TurnOffIf("they are one object")
        );
    }

    /// <summary>Beside a single track, the column may only label some of its points.</summary>
    private static InputProblem? LoneFixes(JudgedTable table)
    {
        bool mayBeLabel = table.Source.Gpx is null && Roles.Label.Names.Contains(table.Source.Id?.Name.Key);
        if (!mayBeLabel || table.Tracks.Count(track => track.Rows.Count > 1) != 1)
        {
            return null;
        }

        return NameRows(
            table.Tracks.Where(track => track.Rows.Count == 1).Select(track => track.Rows[0]),
            $"have their own {table.Source.Id}, and are compared with no other",
            Roles.Id.Option!.TurnOffIf("all are one object")
        );
    }

    private static InputProblem? SeveralZones(JudgedTable table)
    {
        TableColumn? zones = table.Source.Places.Zones;
        bool changesZone = zones is not null && table.Tracks.Any(HasSeveral);
        return changesZone
            ? new(
                "A track lies in several zones, but x and y are taken as of one plane.",
                $"Convert them to one zone, or to degrees."
            )
            : null;

        // The letter of a zone is its band of latitude, which shares the plane.
        bool HasSeveral(JudgedTrack track) =>
            track.Rows.DistinctBy(row => string.Concat(zones[row.Source.Index].ToString().Where(char.IsDigit))).Count()
            > 1;
    }

    private static InputProblem? DatesWithoutTimes(JudgedTable table)
    {
        bool allAtMidnight = UsableRows(table.Source).All(row => row.Fix!.Value.Time.TimeOfDay == TimeSpan.Zero);
        if (!allAtMidnight || !table.Tracks.Any(HasEqualTimes))
        {
            return null;
        }

        return new(
            "Every fix is at midnight, and some share a date.",
            Roles.Time.Option!.NameIf("another column has the time of day")
        );
    }

    private static bool HasEqualTimes(JudgedTrack track) =>
        track.Rows.DistinctBy(row => row.Source.Fix!.Value.Time).Count() < track.Rows.Count;

    private static InputProblem? DegreesTakenAsMetres(JudgedTable table)
    {
        TrackTable source = table.Source;
        if (!source.Places.IsPlanar)
        {
            return null;
        }

        // Small whole numbers are more likely a made-up example than degrees.
        bool looksLikeDegrees =
            UsableRows(source).All(IsInRangeOfDegrees) && UsableRows(source).Any(row => HasDecimalsInX(row, source));
        return looksLikeDegrees
            ? new(
                "x and y are taken as metres.",
                $"If they are degrees, name them with {Roles.Longitude.Option!.Setting} and {Roles.Latitude.Option!.Setting}."
            )
            : null;
    }

    private static InputProblem? NothingButZeros(JudgedTable table) =>
        !table.Source.Places.IsPlanar && UsableRows(table.Source).All(row => row.Coordinates == (0, 0))
            ? new("Every position is latitude 0 and longitude 0, which receivers give when they have no fix.")
            : null;

    private static bool IsInRangeOfDegrees(TrackRow row) =>
        row.Coordinates is { East: >= -180 and <= 360, North: >= -90 and <= 90 };

    /// <summary>As the file has it, whatever its unit.</summary>
    private static bool HasDecimalsInX(TrackRow row, TrackTable table) =>
        NumberText.TryRead(table.CellsOf(row)[table.Places.East.Index], out double x) && !double.IsInteger(x);

    private static IEnumerable<TrackRow> UsableRows(TrackTable table) => table.Rows.Where(row => row.Fix is not null);

    private static InputProblem? NameRows(IEnumerable<JudgedRow> rows, string what, params FormattableString[] remedies)
    {
        long[] lines = [.. rows.Select(row => row.Source.Line)];
        if (lines.Length == 0)
        {
            return null;
        }

        Array.Sort(lines);
        string noun = lines.Length == 1 ? "line" : "lines";
        string examples = string.Join(", ", lines.Take(ExamplesNamed));
        string more = lines.Length > ExamplesNamed ? $" and {lines.Length - ExamplesNamed} more" : "";
        return new($"Rows that {what}: {noun} {examples}{more}.", remedies);
    }
}
