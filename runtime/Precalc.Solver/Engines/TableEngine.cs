using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;
using Precalc.Solver.Search;

namespace Precalc.Solver.Engines;

/// <summary>
/// Adds to an answer what needs the table of all paths, for graphs where a path at a time would be slow.
/// </summary>
internal static class TableEngine
{
    /// <summary>The table then has 256 MB, and twice that if its values could underflow.</summary>
    public const int MaxVertices = 24;

    /// <param name="rest">The answer to the rest of the query. Its normalizer divides the table.</param>
    /// <param name="evidence">The masses.</param>
    /// <param name="query">Its best paths and all paths are answered here.</param>
    /// <param name="normalize">Whether to divide.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Answer Complete(
        Answer rest,
        Evidence evidence,
        Query query,
        bool normalize,
        CancellationToken cancellation
    )
    {
        RowValue valueOf = EngineChoice.CouldUnderflow(evidence)
            ? Tabulate<WideDouble>(evidence, cancellation)
            : Tabulate<Real>(evidence, cancellation);
        int rowCount = 1 << evidence.VertexCount;
        int[] bestRows = BestRows.Of(rowCount, query.Top, valueOf.Invoke, query.By);
        Belief[] best = [.. bestRows.Select(BeliefAt)];
        return new Answer(rest.Engine, rest.Conflict, rest.Normalizer)
        {
            Chosen = rest.Chosen,
            Vertices = rest.Vertices,
            ConflictByEdge = rest.ConflictByEdge,
            MeetsTolerance = rest.MeetsTolerance,
            Best = best,
            ProvenRanks = best.Length,
            AllPaths = query.AllPaths ? Enumerable.Range(0, rowCount).Select(BeliefAt) : [],
        };

        Belief BeliefAt(int row)
        {
            cancellation.ThrowIfCancellationRequested();
            return Belief.InOrder(
                VertexPath.FromIndex(row),
                Divided(valueOf(row, RankBy.Support)),
                Divided(valueOf(row, RankBy.Plausibility))
            );
        }

        Estimate Divided(WideDouble value) =>
            new(normalize ? Bounds.From(value) / rest.Normalizer.Bounds : Bounds.From(value));
    }

    private static RowValue Tabulate<T>(Evidence evidence, CancellationToken cancellation)
        where T : struct, IFloating<T>
    {
        (T[] support, T[] plausibility) = PathTableSums<T>.Of(new Masses<T>(evidence, T.From), cancellation);
        return (row, which) => (which == RankBy.Support ? support[row] : plausibility[row]).ToWide();
    }
}

/// <summary>The support or the plausibility in a row of a table of all paths, times any one factor.</summary>
internal delegate WideDouble RowValue(int row, RankBy which);
