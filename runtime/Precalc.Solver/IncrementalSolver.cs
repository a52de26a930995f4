using Precalc.Recurrences.Graphs;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Search;
using Precalc.Solver.Work;

namespace Precalc.Solver;

/// <summary>
/// The conflict and the most plausible path of evidence that grows a vertex at a time. Appending works only on the
/// segments that end at the new vertex. Not thread-safe.
/// </summary>
public sealed class IncrementalSolver
{
    private readonly SolverOptions _options;
    private readonly DoubtGraph _graph = new();
    private readonly GrowingNormalization _totals;
    private readonly MostPlausiblePrefixes _prefixes;

    /// <summary>Starts with no vertex.</summary>
    /// <param name="options">
    /// The tolerance, the threads, and the time limit of each call of <see cref="Append"/>.
    /// </param>
    public IncrementalSolver(SolverOptions? options = null)
    {
        _options = options ?? new SolverOptions();
        _totals = new GrowingNormalization(_graph);
        _prefixes = new MostPlausiblePrefixes(_graph);
    }

    /// <summary>The number of vertices so far.</summary>
    public int VertexCount => _graph.VertexCount;

    /// <summary>
    /// The conflict so far. Work is not redone, so later evidence can leave its bounds wider than the tolerance.
    /// </summary>
    public Estimate Conflict => new(_totals.Conflict);

    /// <summary>The normalizer so far.</summary>
    public Estimate Normalizer => Estimate.OfNormalizer(_totals.Normalizer, Conflict);

    /// <summary>Adds a vertex after all others. If this throws, nothing has changed.</summary>
    /// <param name="credibility">The credibility p of the new vertex.</param>
    /// <param name="doubts">The doubted steps into the new vertex, each from an earlier vertex counted from 1.</param>
    /// <param name="cancellationToken">Stops the work with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">
    /// A mass is outside [0, 1], or a step is repeated or not from an earlier vertex.
    /// </exception>
    /// <exception cref="TotalConflictException">
    /// The vertex is certain, and cannot be reached from an earlier certain one.
    /// </exception>
    public void Append(
        double credibility,
        IEnumerable<(int From, double Doubt)> doubts,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(doubts);
        int vertex = VertexCount + 1;
        Edge[] edges = DoubtedEdgesInto(vertex, doubts);
        _graph.Append(MassId.Credibility(vertex).Check(credibility), edges);
        try
        {
            _totals.Extend(new WorkBudget(_options, cancellationToken));
        }
        catch
        {
            _graph.RemoveLast();
            throw;
        }

        _prefixes.CatchUp();
    }

    /// <summary>
    /// A most plausible path so far, and its normalised plausibility. This takes time in proportion to the vertices.
    /// </summary>
    public (VertexPath Path, Estimate Plausibility) MostPlausible()
    {
        VertexPath path = _prefixes.Best();
        return (path, new Estimate(new PathBeliefs(_graph).Plausibility(path) / _totals.Normalizer));
    }

    private static Edge[] DoubtedEdgesInto(int vertex, IEnumerable<(int From, double Doubt)> doubts)
    {
        Edge[] edges = [.. doubts.Select(Checked).OrderBy(edge => edge.From)];
        for (int i = 1; i < edges.Length; i++)
        {
            if (edges[i].From == edges[i - 1].From)
            {
                throw new InvalidInputException($"{MassId.Doubt(edges[i].From, vertex)} is given twice.");
            }
        }

        return Array.FindAll(edges, edge => edge.Doubt > 0);

        Edge Checked((int From, double Doubt) step) =>
            new(step.From, vertex, MassId.Doubt(step.From, vertex).Check(step.Doubt));
    }
}
