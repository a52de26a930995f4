using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading;

namespace Precalc.IO.Tracks.Judging;

/// <summary>What a user should know before trusting the verdicts. Each check gives its warning, or null.</summary>
internal static class TrackWarnings
{
    private const int ExamplesNamed = 5;

    private static readonly Func<JudgedTable, string?>[] Checks =
    [
        UnusableRows,
        RowsOutOfOrder,
        WideIntervals,
        UncertainObjects,
        UnknownClasses,
        IdOfEachRow,
        LoneFixes,
        DatesWithoutTimes,
        SeveralZones,
        DegreesTakenAsMetres,
        NothingButZeros,
        SuspectResults.ImpossibleSteps,
        table => SuspectResults.SecondTracks(table) ?? SuspectResults.MostlyDropped(table),
    ];

    public static void Report(JudgedTable table, Action<string> warn)
    {
        foreach (Func<JudgedTable, string?> check in Checks)
        {
            if (check(table) is string warning)
            {
                warn(warning);
            }
        }
    }

    private static string? UnusableRows(JudgedTable table) =>
        NameRows(table.Rows.Where(row => row.Verdict is null), "cannot be used, and are carried through with a note");

    private static string? RowsOutOfOrder(JudgedTable table) =>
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

    private static string? WideIntervals(JudgedTable table) =>
        NameRows(
            table.Rows.Where(row => row.Verdict is { MeetsTolerance: false }),
            $"have intervals wider than the tolerance, which {FileAdvice.LongerTimeMayNarrow}"
        );

    private static string? UncertainObjects(JudgedTable table) =>
        NameRows(
            table.Rows.Where(row => row.IsObjectUncertain),
            "follow a meeting or a long gap, where the evidence cannot say which object went on"
        );

    private static string? UnknownClasses(JudgedTable table)
    {
        if (table.Source.UnknownClasses.Count == 0)
        {
            return null;
        }

        string examples = string.Join(", ", table.Source.UnknownClasses.Take(ExamplesNamed));
        return $"These are no Argos classes, so their rows take the default quality: {examples}.";
    }

    private static string? IdOfEachRow(JudgedTable table)
    {
        if (table.Tracks.Length == 1 || table.Tracks.Any(track => track.Rows.Count > 1))
        {
            return null;
        }

        return $"Every row has its own {table.Source.Id}, so no fix is compared with another. "
            + $"If they are one object, {FileAdvice.TurnOffIdColumn}.";
    }

    /// <summary>Beside a single track, the column may only label some of its points.</summary>
    private static string? LoneFixes(JudgedTable table)
    {
        bool mayBeLabel = table.Source.Id?.Name.Key is "name" or "tag" or "id";
        if (!mayBeLabel || table.Tracks.Count(track => track.Rows.Count > 1) != 1)
        {
            return null;
        }

        return NameRows(
            table.Tracks.Where(track => track.Rows.Count == 1).Select(track => track.Rows[0]),
            $"have their own {table.Source.Id}, and are compared with no other (if all are one object, {FileAdvice.TurnOffIdColumn})"
        );
    }

    private static string? SeveralZones(JudgedTable table)
    {
        TrackTable source = table.Source;
        int column = Array.FindIndex(source.Header.Names, name => TableHeader.Key(name) is "zone" or "utmzone");
        bool changesZone = source.Places.IsPlanar && column >= 0 && table.Tracks.Any(HasSeveral);
        return changesZone
            ? "A track lies in several zones, but x and y are taken as of one plane. Convert them to one zone, or to degrees."
            : null;

        // The letter of a zone is its band of latitude, which shares the plane.
        bool HasSeveral(JudgedTrack track) =>
            track
                .Rows.DistinctBy(row =>
                    string.Concat(source.CellsOf(row.Source)[column].ToString().Where(char.IsDigit))
                )
                .Count() > 1;
    }

    private static string? DatesWithoutTimes(JudgedTable table)
    {
        bool allAtMidnight = UsableRows(table.Source).All(row => row.Fix!.Value.Time.TimeOfDay == TimeSpan.Zero);
        if (!allAtMidnight || !table.Tracks.Any(HasEqualTimes))
        {
            return null;
        }

        return "Every fix is at midnight, and some share a date. "
            + $"If another column has the time of day, {FileAdvice.NameColumn(ColumnRole.Time)}.";
    }

    private static bool HasEqualTimes(JudgedTrack track) =>
        track.Rows.DistinctBy(row => row.Source.Fix!.Value.Time).Count() < track.Rows.Count;

    private static string? DegreesTakenAsMetres(JudgedTable table)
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
            ? $"x and y are taken as metres. If they are degrees, {FileAdvice.NameDegreeColumns}."
            : null;
    }

    private static string? NothingButZeros(JudgedTable table) =>
        !table.Source.Places.IsPlanar && UsableRows(table.Source).All(row => row.Coordinates == (0, 0))
            ? "Every position is latitude 0 and longitude 0, which receivers give when they have no fix."
            : null;

    private static bool IsInRangeOfDegrees(TrackRow row) =>
        row.Coordinates is { East: >= -180 and <= 360, North: >= -90 and <= 90 };

    /// <summary>As the file has it, whatever its unit.</summary>
    private static bool HasDecimalsInX(TrackRow row, TrackTable table) =>
        NumberText.TryRead(table.CellsOf(row)[table.Places.East.Index], out double x) && !double.IsInteger(x);

    private static IEnumerable<TrackRow> UsableRows(TrackTable table) => table.Rows.Where(row => row.Fix is not null);

    private static string? NameRows(IEnumerable<JudgedRow> rows, string what)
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
        return $"Rows that {what}: {noun} {examples}{more}.";
    }
}
