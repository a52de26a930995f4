using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Chains;
using Precalc.Solver.Work;

namespace Precalc.Solver.Beliefs;

/// <summary>For every vertex, the normalised support and plausibility that the path visits it.</summary>
/// <remarks>
/// <para>
/// The plausibility of a visit is the chain up to the vertex times the chain after it, so one chain each way gives all.
/// The visit is forced, which is its support, if the vertex fires, or if the segment across it is joined with it and
/// cut without it.
/// </para>
/// <para>
/// The second term needs a segment again without each of its inner vertices, which is done only for those that matter.
/// The most that any other segment could add is its slack, and widens the bounds of every vertex inside it.
/// </para>
/// </remarks>
/// <param name="whole">The graph, already narrowed. It serves one of these only.</param>
/// <param name="floor">The tolerance of a smaller value is relative to this.</param>
internal sealed class VertexBeliefs(Normalization whole, double floor)
{
    /// <summary>
    /// Slack is added where a segment starts and taken off where it ends. In fixed point, with this many bits, that is
    /// exact.
    /// </summary>
    private const int SlackBits = 90;

    /// <summary>So many segments are reduced at a time, where all are to be.</summary>
    private const int SegmentsInBatch = 1_000;

    private const long ReducedSegmentsAlways = 1_000_000;
    private const long ReducedSegmentsPerVertex = 20;

    private readonly DoubtGraph _graph = whole.Graph;
    private readonly FactorChain<SegmentFactor> _chain = whole.Chain;

    /// <summary>For some segments, the same segment without each inner vertex in turn.</summary>
    private readonly Dictionary<SegmentFactor, SegmentFactor[]> _reduced = [];

    /// <summary>By vertex, the probability that a segment forces it which <see cref="SegmentFactor.IsSettled"/>.</summary>
    private Bounds[]? _forcedBySettled;

    /// <summary>By vertex, so element 0 is not used.</summary>
    private readonly BeliefBounds[] _beliefs = new BeliefBounds[whole.Graph.VertexCount + 1];

    /// <summary>
    /// How many more reduced segments may be made, so that memory stays in proportion to the vertices.
    /// </summary>
    private long _room = ReducedSegmentsAlways + (ReducedSegmentsPerVertex * whole.Graph.VertexCount);

    /// <summary>What is left to say when there is no time.</summary>
    public static BeliefBounds[] Unknown(DoubtGraph graph) =>
        [.. Enumerable.Repeat(new BeliefBounds(Bounds.One.OrLess(), Bounds.One.OrLess()), graph.VertexCount)];

    /// <summary>The results for vertex 1, 2 and so on.</summary>
    public IReadOnlyList<BeliefBounds> Compute(WorkBudget budget)
    {
        if (!budget.CanAfford(_graph.EdgeCount))
        {
            return Unknown(_graph);
        }

        var refiner = new Refiner(_graph, budget, "Vertices");
        SegmentFactor[] forcing = [.. _chain.Factors.Where(CanForceVertex)];
        if (budget.TriesExact && CanAllBeReduced(forcing, refiner))
        {
            SettleInBatches(forcing.Length, refiner, budget);
        }

        refiner.Narrow(width: UpdateBeliefs(), goal: budget.GoalOfCompound, UpdateChainAndBeliefs, Demands);
        return new ArraySegment<BeliefBounds>(_beliefs, offset: 1, _graph.VertexCount);
    }

    /// <summary>
    /// The probability that a segment is joined, and cut once a vertex is left out. The smaller pair has the digits.
    /// </summary>
    private static Bounds JoinedOnlyWith(SegmentFactor segment, SegmentFactor reduced) =>
        reduced.Cut.High < segment.Reach.High ? reduced.Cut - segment.Cut : segment.Reach - reduced.Reach;

    private bool CanForceVertex(SegmentFactor segment) =>
        !segment.IsSettled && segment.InnerCount > 0 && !_graph.AreDoublyJoined(segment.From, segment.To);

    private void SettleInBatches(int segmentCount, Refiner refiner, WorkBudget budget)
    {
        _forcedBySettled = new Bounds[_beliefs.Length];
        foreach (var batch in _chain.Leads().Where(entry => CanForceVertex(entry.Factor)).Chunk(SegmentsInBatch))
        {
            refiner.TryExact(
                [.. batch.SelectMany(entry => Reduced(entry.Factor))],
                Refiner.CheapStates * batch.Length / segmentCount
            );
            foreach (
                (SegmentFactor segment, Bounds lead) in batch.Where(entry =>
                    _reduced[entry.Factor].All(reduced => reduced.IsExact)
                )
            )
            {
                AddForced(_forcedBySettled, segment, _chain.Weight(segment, lead));
                _room += segment.InnerCount;
                _reduced.Remove(segment);
                segment.IsSettled = true;
            }

            if (budget.IsSpent)
            {
                return;
            }
        }
    }

    private void AddForced(Bounds[] forced, SegmentFactor segment, Bounds weight)
    {
        foreach ((int i, SegmentFactor reduced) in _reduced[segment].Index())
        {
            forced[segment.From + 1 + i] += weight * JoinedOnlyWith(segment, reduced);
        }
    }

    private bool CanAllBeReduced(SegmentFactor[] segments, Refiner refiner)
    {
        long count = segments.Sum(segment => (long)segment.InnerCount);
        double buildCost = segments.Sum(segment =>
            (double)segment.InnerCount * _graph.MostEdgesWithin(segment.From, segment.To)
        );

        // An exact result is worth twice the usual memory.
        return segments.All(segment => segment.IsExact) && count <= 2 * _room && buildCost <= refiner.MostBuildCost;
    }

    private SegmentFactor[] Reduced(SegmentFactor segment)
    {
        if (!_reduced.TryGetValue(segment, out SegmentFactor[]? reduced))
        {
            reduced = new SegmentFactor[segment.InnerCount];
            for (int i = 0; i < reduced.Length; i++)
            {
                reduced[i] = segment.Without(segment.From + 1 + i);
            }

            _reduced[segment] = reduced;
            _room -= reduced.Length;
        }

        return reduced;
    }

    private double UpdateChainAndBeliefs()
    {
        _chain.Update();
        return UpdateBeliefs();
    }

    /// <summary>Returns the largest relative width.</summary>
    private double UpdateBeliefs()
    {
        (Bounds[] forced, Int128[] slackChanges) = SumOverSegments();
        Int128 slackUnits = 0;
        double widest = 0;
        for (int vertex = 1; vertex < _beliefs.Length; vertex++)
        {
            slackUnits += slackChanges[vertex];
            Bounds slack = Bounds.From(Math.ScaleB((double)slackUnits, -SlackBits)).OrLess();
            Bounds plausibility = _chain.Before(vertex) * _chain.After(vertex) / _chain.Total;
            Bounds fires = Bounds.From(_graph.P(vertex)) * plausibility;
            Bounds support = (fires + (forced[vertex] / _chain.Total) + slack).Intersect(plausibility.OrLess());
            _beliefs[vertex] = new BeliefBounds(support, plausibility);
            widest = Math.Max(widest, Math.Max(support.Width(floor), plausibility.Width(floor)));
        }

        return widest;
    }

    /// <summary>
    /// By vertex: the probability that one of the segments which have been reduced forces it, and the change in slack
    /// from the vertex before.
    /// </summary>
    private (Bounds[] Forced, Int128[] SlackChanges) SumOverSegments()
    {
        Bounds[] forced = _forcedBySettled is null ? new Bounds[_beliefs.Length] : [.. _forcedBySettled];
        var slackChanges = new Int128[_beliefs.Length];
        foreach ((SegmentFactor segment, Bounds lead) in _chain.Leads().Where(entry => CanForceVertex(entry.Factor)))
        {
            Bounds weight = _chain.Weight(segment, lead);
            if (_reduced.ContainsKey(segment))
            {
                AddForced(forced, segment, weight);
            }
            else
            {
                Int128 slack = SlackUnitsOf(segment, weight);
                slackChanges[segment.From + 1] += slack;
                slackChanges[segment.To] -= slack;
            }
        }

        return (forced, slackChanges);
    }

    /// <summary>To force a vertex, a segment must be joined while its own edge is blocked.</summary>
    private Int128 SlackUnitsOf(SegmentFactor segment, Bounds weight)
    {
        Bounds forcesAtMost = Bounds.From(segment.OwnDoubt).Intersect(segment.Reach.OrLess()).OrLess();
        double slack = (weight * forcesAtMost / _chain.Total).Widened().High.ToDouble();

        // One more unit covers a slack that underflowed.
        return (Int128)Math.Ceiling(Math.ScaleB(slack, SlackBits)) + (weight.IsZero ? 0 : 1);
    }

    /// <summary>
    /// A segment matters to the plausibility of its two ends, and to the support of the vertices inside it.
    /// </summary>
    private IEnumerable<Demand> Demands(double level)
    {
        foreach ((SegmentFactor segment, Bounds lead) in _chain.Leads().Where(entry => !entry.Factor.IsSettled))
        {
            WideDouble importance = ImportanceForEnds(segment, lead);
            WideDouble share = Demand.ShareOf(_chain.Weight(segment, lead), _chain.Total);
            if (IsWorthReducing(segment, share, level))
            {
                SegmentFactor[] reduced = Reduced(segment);
                for (int i = 0; i < reduced.Length; i++)
                {
                    WideDouble forInnerVertex = share / SizeOf(_beliefs[segment.From + 1 + i].Support);
                    importance = WideDouble.Max(importance, forInnerVertex);
                    yield return new Demand(reduced[i], forInnerVertex);
                }
            }

            yield return new Demand(segment, importance);
        }
    }

    /// <summary>The plausibility of one end takes that end as fired, and the other with its credibility.</summary>
    private WideDouble ImportanceForEnds(SegmentFactor segment, Bounds lead)
    {
        WideDouble ifBothFire = Demand.ShareOf(lead * _chain.After(segment.To), _chain.Total);
        WideDouble forEnd =
            ifBothFire * WideDouble.From(_graph.P(segment.From)) / SizeOf(_beliefs[segment.To].Plausibility);
        WideDouble forStart =
            ifBothFire * WideDouble.From(_graph.P(segment.To)) / SizeOf(_beliefs[segment.From].Plausibility);
        return WideDouble.Max(forEnd, forStart);
    }

    private bool IsWorthReducing(SegmentFactor segment, WideDouble share, double level)
    {
        if (!CanForceVertex(segment))
        {
            return false;
        }

        bool hasRoom = _room > 0 || _reduced.ContainsKey(segment);
        WideDouble slack = share * WideDouble.Min(WideDouble.From(segment.OwnDoubt), segment.Reach.High);
        return hasRoom && slack.ToDouble() > level * floor;
    }

    /// <summary>What a value's width is relative to.</summary>
    private WideDouble SizeOf(Bounds value) => WideDouble.Max(value.High, WideDouble.From(floor));
}
