using Precalc.IO.Columns;

namespace Precalc.IO.Tracks.Reading;

/// <summary>Chooses the column that tells the animals or ships apart, once the fixes are known.</summary>
/// <remarks>
/// An id is filled and repeats. Of such columns, the one with the best name is taken, unless the fixes speak against it:
/// the track of two objects jumps to and fro, so the right column gives far shorter steps. A name that only has a word
/// such as "id" in it must earn its place in that way.
/// </remarks>
internal sealed class IdChoice(ColumnFinder finder, TrackRow[] rows)
{
    private const double FilledShare = 0.9;

    /// <summary>In the mean logarithm of a step's length: half as long.</summary>
    private static readonly double FarShorter = Math.Log(2);

    private TrackRow[] InTimeOrder =>
        field ??= [.. rows.Where(row => row.Fix is not null).OrderBy(row => row.Fix!.Value.Time)];

    /// <summary>Null if all rows are one track.</summary>
    public TableColumn? Choose()
    {
        if (finder.IsSettled(Roles.Id))
        {
            return finder.Named(Roles.Id);
        }

        // A name that repeats, such as a tag's Id for each satellite, is not that of the animal.
        Grouping[] all =
        [
            .. from candidate in finder.Candidates(Roles.Id)
            where finder.All.Count(other => other.Name.Key == candidate.Column.Name.Key) == 1
            where !IsNoId(candidate.Column)
            let grouping = GroupBy(candidate.Column, candidate.Rank)
            orderby grouping.Rank, grouping.MeanLogStep, candidate.Column.Name.Has("id") descending, candidate
                .Column
                .Name
                .Key
            select grouping,
        ];
        Grouping? chosen = Repeating(Array.FindAll(all, grouping => grouping.Repeats && grouping.IsFilled))
            ?? InPart(Array.FindAll(all, grouping => !grouping.IsLoose));
        return chosen is null ? null : finder.Give(chosen.Column!, Roles.Id);
    }

    private static bool IsNoId(TableColumn column) =>
        Roles.NoIds.Any(role => role.RankOf(column.Name) == 0 && role.Holds(column));

    private Grouping? Repeating(Grouping[] repeating)
    {
        // A loose name competes only if no better name parts the rows.
        Grouping? named = Array.Find(repeating, grouping => !grouping.IsLoose);
        Grouping? shortest = repeating
            .Where(grouping => !grouping.IsLoose || named is not { Count: > 1 })
            .MinBy(grouping => grouping.MeanLogStep);
        if (
            shortest is null
            || shortest.MeanLogStep >= (named ?? GroupBy(column: null, Role.Loose)).MeanLogStep - FarShorter
        )
        {
            return named;
        }

        Grouping? rival = Array.Find(repeating, other =>
            other.MeanLogStep != shortest.MeanLogStep && other.MeanLogStep < shortest.MeanLogStep + FarShorter
        );
        if (shortest.IsLoose && rival is not null)
        {
            finder.ReportRivals(Roles.Id, shortest.Column!, rival.Column!);
        }

        return shortest;
    }

    /// <summary>No column is a proper id. A column that names an object is still better than none.</summary>
    private Grouping? InPart(Grouping[] named)
    {
        if (Array.Find(named, grouping => grouping.Repeats) is Grouping partial)
        {
            finder.Findings.Warn(
                $"Many rows have no {partial.Column}, and are taken as one track.",
                Roles.Id.Option!.TurnOffIf("that column is no id")
            );
            return partial;
        }

        // Each ship may be seen just once. But a label that differs in each row numbers the rows.
        Grouping? unique = Array.Find(named, grouping =>
            grouping.IsFilled && (grouping.Count == 1 || !Roles.Label.Names.Contains(grouping.Column!.Name.Key))
        );
        if (
            unique is null
            && Array.Find(named, grouping => !grouping.IsFilled && grouping.Count > 2) is Grouping sparse
        )
        {
            finder.Findings.Warn(
                $"{sparse.Column} is not taken as the id, since most of its cells are empty.",
                $"If it is one, fill it in every row."
            );
        }

        return unique;
    }

    private Grouping GroupBy(TableColumn? column, int rank)
    {
        var latest = new Dictionary<string, TrackRow>().GetAlternateLookup<ReadOnlySpan<char>>();
        int filled = 0;
        int steps = 0;
        bool repeats = false;
        double sumOfLogs = 0;
        foreach (TrackRow row in InTimeOrder)
        {
            ReadOnlySpan<char> id = column is null ? "" : column[row.Index];
            bool isFilled = column?.IsMissing(row.Index) == false;
            filled += isFilled ? 1 : 0;
            if (latest.TryGetValue(id, out TrackRow? before) && !row.IsCopyOf(before))
            {
                steps++;
                repeats |= isFilled;
                sumOfLogs += Math.Log(1 + before.MetresTo(row));
            }

            latest[id] = row;
        }

        bool isMostlyFilled = filled > 0 && filled >= FilledShare * InTimeOrder.Length;
        return new Grouping(
            column,
            rank,
            latest.Dictionary.Count,
            sumOfLogs / Math.Max(1, steps),
            isMostlyFilled,
            repeats
        );
    }

    /// <summary>The tracks that a column would give.</summary>
    private sealed record Grouping(
        TableColumn? Column,
        int Rank,
        int Count,
        double MeanLogStep,
        bool IsFilled,
        bool Repeats
    )
    {
        public bool IsLoose => Rank == Role.Loose;
    }
}
