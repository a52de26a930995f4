using Precalc.IO.Scenarios;
using Precalc.IO.Tables;
using Precalc.Solver;
using Precalc.Vectors;

namespace Precalc.Cli.Batches;

/// <summary>
/// The buffers of one call to an evaluator. Each scenario has a lane, and each mass or result has its lanes side by
/// side. A lane that is unused, or whose row was bad, keeps valid masses from before, and its results are ignored.
/// </summary>
/// <param name="columns">The table of scenarios.</param>
/// <param name="evaluator">Null if every row goes to the solver.</param>
/// <param name="withVertices">Whether a row for each vertex follows the evaluator's own rows.</param>
internal sealed class ScenarioBlock(ScenarioColumns columns, Evaluator? evaluator, bool withVertices)
{
    /// <summary>An odd number of cache lines, and few enough that a table of all paths stays in the cache.</summary>
    private const int MostLanes = 24;

    /// <summary>A longer table is quicker, and far smaller, for one scenario at a time.</summary>
    private const int MostRowsForLanes = 1 << 12;

    private readonly double[] _masses = new double[columns.MassCount * LanesFor(evaluator)];
    private readonly double[] _conflict = new double[LanesFor(evaluator)];
    private readonly double[] _normalizer = new double[LanesFor(evaluator)];
    private readonly double[] _support = CreateTable(evaluator, withVertices);
    private readonly double[] _plausibility = CreateTable(evaluator, withVertices);

    private readonly int[] _bestRows = new int[LanesFor(evaluator)];

    public int Lanes { get; } = LanesFor(evaluator);

    /// <summary>Puts a row's masses into a lane, and returns its error or null.</summary>
    public string? Read(Row row, int lane) => columns.ReadMasses(row, _masses.AsSpan(lane), stride: Lanes);

    /// <summary>Does nothing if there is no evaluator.</summary>
    public void Evaluate()
    {
        int firstDoubt = columns.VertexCount * Lanes;
        ReadOnlySpan<double> credibilities = _masses.AsSpan(0, firstDoubt);
        ReadOnlySpan<double> doubts = _masses.AsSpan(firstDoubt);
        int ofPaths = (evaluator?.Shape.RowCount ?? 0) * Lanes;
        if (ofPaths > 0 || !withVertices)
        {
            evaluator?.EvaluateBatch(
                credibilities,
                doubts,
                _conflict,
                _normalizer,
                _support.AsSpan(0, ofPaths),
                _plausibility.AsSpan(0, ofPaths)
            );
        }

        if (withVertices)
        {
            evaluator!.VertexBeliefsBatch(
                credibilities,
                doubts,
                _conflict,
                _normalizer,
                _support.AsSpan(ofPaths),
                _plausibility.AsSpan(ofPaths)
            );
        }
    }

    public int RowOfVertex(PathPattern vertex) =>
        withVertices ? evaluator!.Shape.RowCount + vertex.Through[0] - 1 : evaluator!.Shape.RowOf(vertex);

    public double Conflict(int lane) => _conflict[lane];

    public double Normalizer(int lane) => _normalizer[lane];

    public double Support(int pathRow, int lane) => _support[(pathRow * Lanes) + lane];

    public double Plausibility(int pathRow, int lane) => _plausibility[(pathRow * Lanes) + lane];

    /// <summary>For an evaluator of all paths, in whose table a path's row is its index.</summary>
    public void FindBestPaths(RankBy by)
    {
        double[] values = by == RankBy.Support ? _support : _plausibility;
        double[] others = by == RankBy.Support ? _plausibility : _support;
        TiedRows.FindBest(values.AsSpan(0, Lanes << columns.VertexCount), others, _bestRows);
    }

    public int BestPathRow(int lane) => _bestRows[lane];

    public Evidence EvidenceOf(int lane)
    {
        double[] masses = new double[columns.MassCount];
        for (int i = 0; i < masses.Length; i++)
        {
            masses[i] = _masses[(i * Lanes) + lane];
        }

        return columns.ToEvidence(masses);
    }

    private static double[] CreateTable(Evaluator? evaluator, bool withVertices)
    {
        int rows = evaluator is null ? 0 : evaluator.Shape.RowCount + (withVertices ? evaluator.Shape.VertexCount : 0);
        return new double[rows * LanesFor(evaluator)];
    }

    /// <summary>
    /// An evaluator takes seconds over a scenario of a large graph, so no lane may be idle there either.
    /// </summary>
    private static int LanesFor(Evaluator? evaluator)
    {
        const int MostVerticesForLanes = 20;
        bool isLarge = evaluator?.Shape is { RowCount: > MostRowsForLanes } or { VertexCount: > MostVerticesForLanes };
        return isLarge ? 1 : MostLanes;
    }
}
