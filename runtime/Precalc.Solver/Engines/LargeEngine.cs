using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Beliefs;
using Precalc.Solver.Chains;
using Precalc.Solver.Search;
using Precalc.Solver.Work;

namespace Precalc.Solver.Engines;

/// <summary>Answers a query on a graph of any size.</summary>
/// <remarks>
/// The normalizer comes first, since every other result is divided by it. The vertices, each chosen proposition and the
/// best paths then follow in turn, each with an equal share of the time that is left.
/// </remarks>
internal sealed class LargeEngine
{
    /// <summary>
    /// The tolerance of a vertex's value below this is relative to this, since its support holds a difference.
    /// </summary>
    private const double SmallestVertexFloor = 1e-4;

    /// <summary>A report prints the vertices to four decimals.</summary>
    private const double OverviewWidth = 1e-4;

    private const double ShareOfTimeForNormalizer = 0.75;

    private readonly DoubtGraph _graph;
    private readonly Query _query;
    private readonly SolverOptions _options;
    private readonly WorkBudget _budget;
    private readonly GraphTotals _whole;
    private readonly PathBeliefs _paths;
    private int _partsLeft;
    private bool _hasMoreTies;

    private LargeEngine(
        GraphTotals whole,
        PathBeliefs paths,
        Query query,
        SolverOptions options,
        CancellationToken cancellation
    )
    {
        _graph = whole.Graph;
        _query = query;
        _options = options;
        _budget = new WorkBudget(options, cancellation);
        _whole = whole;
        _paths = paths;
        _partsLeft = query.Chosen.Count + (query.Top > 0 ? 1 : 0) + (query.Vertices ? 1 : 0);
    }

    /// <summary>For an overview, the floor is raised until the tolerance of it is the width that is printed.</summary>
    private double VertexFloor =>
        _query.IsOverview && _options.Tolerance > 0
            ? Math.Max(SmallestVertexFloor, OverviewWidth / Math.Max(_options.Tolerance, Bounds.ExactWidth))
            : SmallestVertexFloor;

    public static Answer Run(DoubtGraph graph, Query query, SolverOptions options, CancellationToken cancellation) =>
        Run(TotalsFor(graph, query), new PathBeliefs(graph), query, options, cancellation);

    /// <summary>For a caller that has done some of the sums, or needs them afterwards.</summary>
    public static Answer Run(
        GraphTotals whole,
        PathBeliefs paths,
        Query query,
        SolverOptions options,
        CancellationToken cancellation
    ) => new LargeEngine(whole, paths, query, options, cancellation).Run();

    /// <summary>An overview has the conflict of each edge, which only the chain of factors gives.</summary>
    private static GraphTotals TotalsFor(DoubtGraph graph, Query query) =>
        new(graph, query.IsOverview ? new Normalization(graph) : null);

    private Answer Run()
    {
        _whole.Narrow(_budget.Share(_partsLeft == 0 ? 1 : ShareOfTimeForNormalizer));
        var allVertices = new AllVertices(_options.Tolerance, VertexFloor);
        IReadOnlyList<BeliefBounds> vertices = _query.Vertices ? allVertices.Of(_whole, NextPart()) : [];
        Belief[] chosen = [.. _query.Chosen.Select(OfChosen)];
        (Belief[] best, int provenRanks) = _query.Top > 0 ? FindBest() : ([], 0);

        // The totals come last, because a pattern may have narrowed them further.
        var conflict = new Estimate(_whole.Conflict);
        var normalizer = Estimate.OfNormalizer(_whole.Normalizer, conflict);
        bool totalsMeetTolerance = conflict.IsWithin(_options.Tolerance) && normalizer.IsWithin(_options.Tolerance);
        return new Answer(Engine.Solver, conflict, normalizer)
        {
            Chosen = chosen,
            Best = best,
            ProvenRanks = provenRanks,
            HasMoreTies = _hasMoreTies,
            Vertices = [.. _query.VertexPatterns(_graph.VertexCount).Zip(vertices, OfVertex)],
            ConflictByEdge = _query.IsOverview ? [.. ConflictByEdge(conflict)] : [],
            MeetsTolerance =
                totalsMeetTolerance
                && chosen.Concat(best).All(MeetsTolerance)
                && vertices.All(allVertices.MeetsTolerance),
        };
    }

    private WorkBudget NextPart()
    {
        WorkBudget part = _budget.Share(1.0 / _partsLeft);
        _partsLeft--;
        return part;
    }

    private Belief OfChosen(Proposition proposition) =>
        proposition is VertexPath path
            ? OfPath(path, _paths.Support(path, NextPart()))
            : OfPattern((PathPattern)proposition, NextPart());

    private Belief OfPath(VertexPath path, Bounds support) =>
        Belief.InOrder(path, Normalized(support), Normalized(_paths.Plausibility(path)));

    private Belief OfPattern(PathPattern pattern, WorkBudget part)
    {
        var beliefs = new PatternBeliefs(_whole.InFactors(part.Share(0.5)), pattern);
        Bounds plausibility = beliefs.Plausibility(_budget.Goal, part.Share(0.5));
        Bounds support = plausibility.IsZero ? plausibility : beliefs.Support(plausibility, part);
        if (!support.IsExact)
        {
            support = support.Intersect(plausibility.OrLess());
        }

        return Belief.InOrder(pattern, Normalized(support), Normalized(plausibility));
    }

    /// <summary>The values of a vertex come normalised, unlike all others.</summary>
    private Belief OfVertex(PathPattern pattern, BeliefBounds normalized)
    {
        Bounds scale = _options.Normalize ? Bounds.One : _whole.Normalizer;
        return Belief.InOrder(
            pattern,
            new Estimate(normalized.Support * scale),
            new Estimate(normalized.Plausibility * scale)
        );
    }

    private (Belief[] Best, int ProvenRanks) FindBest()
    {
        int count = _query.BestPathCount(_graph.VertexCount);
        bool bySupport = _query.By == RankBy.Support;
        BestPaths found = bySupport
            ? BestBySupport.Run(_graph, _paths, count, _budget)
            : PlausibilitySearch.Run(_graph, count, _budget);

        List<Belief> beliefs = [];
        foreach ((VertexPath path, Bounds value) in found.Paths)
        {
            Bounds support = bySupport
                ? value
                : _paths.Support(path, _budget.Share(1.0 / (found.Paths.Count - beliefs.Count)));
            beliefs.Add(OfPath(path, support));
        }

        _hasMoreTies = found.HasMoreTies;

        // Dividing by a bounded normalizer can reorder the middles that are shown.
        List<Belief> ranked = Ranking.Sorted(beliefs.SkipLast(found.Unexamined), _query.By);
        return ([.. ranked.Concat(beliefs.TakeLast(found.Unexamined)).Take(count)], found.ProvenRanks);
    }

    private IEnumerable<EdgeConflict> ConflictByEdge(Estimate total)
    {
        foreach ((SegmentFactor segment, Bounds term) in _whole.InFactors(_budget).ConflictByEdge())
        {
            if (!term.IsZero)
            {
                var conflict = new Estimate(term);
                double share = Math.Min(1, conflict.Bounds.Middle.Over(total.Bounds.Middle));
                yield return new EdgeConflict(MassId.Doubt(segment.From, segment.To), conflict, share);
            }
        }
    }

    private Estimate Normalized(Bounds value) => new(_options.Normalize ? value / _whole.Normalizer : value);

    private bool MeetsTolerance(Belief belief) =>
        belief.Support.IsWithin(_options.Tolerance) && belief.Plausibility.IsWithin(_options.Tolerance);
}
