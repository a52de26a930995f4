using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading.Columns;

namespace Precalc.IO.Tracks.Reading;

/// <summary>Chooses the column that tells the animals or ships apart, once the fixes are known.</summary>
/// <remarks>
/// An id is filled and repeats. Of the columns that are, the one with the best name is taken, unless the fixes speak
/// against it: the track of two objects jumps to and fro, so the right column gives far shorter steps. A name that only
/// has a word such as "id" in it must earn its place in that way.
/// </remarks>
internal sealed class IdChoice(ColumnFinder finder, RowBuffer cells, TrackRow[] rows, Action<string> warn)
{
    private const double FilledShare = 0.9;

    /// <summary>In the mean logarithm of a step's length: half as long.</summary>
    private static readonly double FarShorter = Math.Log(2);

    private TrackRow[] InTimeOrder =>
        field ??= [.. rows.Where(row => row.Fix is not null).OrderBy(row => row.Fix!.Value.Time)];

    /// <summary>Null if all rows are one track.</summary>
    /// <exception cref="InvalidInputException">Two columns are as likely, and give other tracks.</exception>
    public TableColumn? Choose()
    {
        if (finder.IsSettled(ColumnRole.Id))
        {
            return finder.Named(ColumnRole.Id);
        }

        Grouping[] all =
        [
            .. finder
                .Candidates(ColumnRole.Id)
                .Where(IsOnlyOfItsName)
                .Where(candidate => !IsKindOfPoint(candidate.Column))
                .Select(GroupBy),
        ];
        Grouping[] repeating = Array.FindAll(all, grouping => grouping.Repeats && grouping.IsFilled);
        Grouping? named = Array.Find(repeating, grouping => !grouping.IsLoose);
        Grouping? shortest = repeating
            .Where(grouping => grouping.IsLoose == (named is null) || named!.Count == 1)
            .MinBy(grouping => grouping.MeanLogStep);
        if (
            shortest is not null
            && shortest != named
            && shortest.MeanLogStep < (named ?? GroupBy((null, 0))).MeanLogStep - FarShorter
        )
        {
            CheckForRival(shortest, repeating);
            return shortest.Column;
        }

        return named?.Column ?? InPart(all);
    }

    /// <summary>Some loggers tag a point as of the track, a checkpoint or a voice note.</summary>
    private static bool IsKindOfPoint(TableColumn column) => column.Name.Key == "tag" && column.HasOnly("t", "c", "v");

    private static void CheckForRival(Grouping best, Grouping[] others)
    {
        Grouping? rival = Array.Find(others, other =>
            best.IsLoose && other.MeanLogStep != best.MeanLogStep && other.MeanLogStep < best.MeanLogStep + FarShorter
        );
        if (rival is not null)
        {
            throw ColumnFinder.Undecided(ColumnRole.Id, best.Column!, rival.Column!);
        }
    }

    /// <summary>A name that repeats, such as a tag's Id for each satellite, is not that of the animal.</summary>
    private bool IsOnlyOfItsName((TableColumn Column, int Rank) candidate) =>
        finder.All.Count(other => other.Name.Key == candidate.Column.Name.Key) == 1;

    /// <summary>No column is a proper id. One that names an object is still better than none.</summary>
    private TableColumn? InPart(Grouping[] all)
    {
        Grouping? partial = Array.Find(all, grouping => !grouping.IsLoose && grouping.Repeats);
        if (partial is not null)
        {
            warn(
                $"Many rows have no {partial.Column}, and are taken as one track. If that column is no id, {FileAdvice.TurnOffIdColumn}."
            );
            return partial.Column;
        }

        // Each ship may be seen just once. But an id or a name for each row numbers the rows.
        Grouping? unique = Array.Find(all, grouping =>
            !grouping.IsLoose
            && grouping.IsFilled
            && (grouping.Count == 1 || grouping.Column!.Name.Key is not ("id" or "name" or "track"))
        );
        Grouping? sparse = Array.Find(all, grouping => !grouping.IsLoose && !grouping.IsFilled && grouping.Count > 2);
        if (unique is null && sparse is not null)
        {
            warn(
                $"{sparse.Column} is not taken as the id, since most of its cells are empty. If it is one, fill it in every row."
            );
        }

        return unique?.Column;
    }

    private Grouping GroupBy((TableColumn? Column, int Rank) candidate)
    {
        Dictionary<string, TrackRow> latest = [];
        var bySpan = latest.GetAlternateLookup<ReadOnlySpan<char>>();
        int filled = 0;
        int steps = 0;
        int repeats = 0;
        double sumOfLogs = 0;
        foreach (TrackRow row in InTimeOrder)
        {
            ReadOnlySpan<char> id = cells[row.Index][candidate.Column?.Index ?? -1].Trim();
            bool isFilled = !MissingValue.Matches(id);
            filled += isFilled ? 1 : 0;
            if (bySpan.TryGetValue(id, out TrackRow? before) && !row.IsCopyOf(before))
            {
                steps++;
                repeats += isFilled ? 1 : 0;
                sumOfLogs += Math.Log(1 + before.Fix!.Value.Position.DistanceTo(row.Fix!.Value.Position));
            }

            bySpan[id] = row;
        }

        // A track is also a ship's course in degrees, which repeats now and then.
        bool isCourse =
            candidate.Column is { Name.Key: "track", IsNumbers: true } course && !course.Numbers.All(double.IsInteger);
        return new Grouping(candidate.Column, latest.Count, sumOfLogs / Math.Max(1, steps))
        {
            IsLoose = candidate.Rank == KnownColumnNames.Loose || isCourse,
            IsFilled = filled > 0 && filled >= FilledShare * InTimeOrder.Length,
            Repeats = repeats > 0,
        };
    }

    /// <summary>The tracks that a column would give.</summary>
    private sealed record Grouping(TableColumn? Column, int Count, double MeanLogStep)
    {
        public bool IsLoose { get; init; }

        public bool IsFilled { get; init; }

        public bool Repeats { get; init; }
    }
}
