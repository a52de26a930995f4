using Precalc.Solver;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Judging;

/// <summary>The rows of one object in time order, ready to be judged.</summary>
/// <param name="Rows">Each has a fix.</param>
/// <param name="Track">Their evidence.</param>
/// <param name="Assignments">One for each row, or null if its id was not parted.</param>
internal sealed record TrackPart(TrackRow[] Rows, Track Track, ObjectAssignment[]? Assignments)
{
    /// <summary>The objects of one id, in their order. With no number of objects, the id is one.</summary>
    public static IEnumerable<TrackPart> Of(
        TrackRow[] rows,
        DoubtModel model,
        int? mostObjects,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        Fix[] fixes = FixesOf(rows);
        if (mostObjects is null)
        {
            return [new TrackPart(rows, Track.Create(fixes, model, cancellation), Assignments: null)];
        }

        // So a sensor knows the reports of all objects.
        DoubtModel ofId = model.FittedTo(fixes);
        return rows.Zip(Track.Separate(fixes, ofId, mostObjects.Value, options, cancellation))
            .GroupBy(row => row.Second.Number)
            .OrderBy(part => part.Key)
            .Select(part => Create([.. part.Select(row => row.First)], [.. part.Select(row => row.Second)]));

        TrackPart Create(TrackRow[] own, ObjectAssignment[] assignments) =>
            new(own, Track.Create(FixesOf(own), ofId, cancellation), assignments);
    }

    private static Fix[] FixesOf(TrackRow[] rows) => Array.ConvertAll(rows, row => row.Fix!.Value);
}
