using System.Numerics;
using Precalc.Recurrences;
using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Chains;
using Precalc.Solver.Work;

namespace Precalc.Solver.Beliefs;

/// <summary>
/// One pass of a <see cref="PatternSweep{T}"/> over a large graph, which keeps only its heaviest states.
/// </summary>
/// <remarks>
/// A <i>plain</i> segment, which passes no vertex of the pattern, cannot break it, so its factor is just its Reach,
/// which the whole graph has already worked out. A chain that starts anew at each vertex of the pattern sums those
/// segments, and the sweep counts only the others. A dropped state adds its weight, times the most that can follow it,
/// to an upper bound.
/// </remarks>
/// <param name="whole">The graph, already narrowed.</param>
/// <param name="pattern">The pattern.</param>
/// <param name="maxStates">The most states to keep.</param>
/// <param name="expected">
/// About the support. States that are negligible beside it are dropped even if there is room.
/// </param>
internal sealed class BoundedPatternSweep(Normalization whole, PathPattern pattern, int maxStates, WideDouble expected)
{
    /// <summary>k edges side by side take k + 2 roundings at most, which this covers for any k.</summary>
    private const int MostRoundingsPerEdge = 3;

    private readonly DoubtGraph _graph = whole.Graph;
    private readonly int[] _lastDoubtedFrom = LastDoubtedFromEach(whole);

    /// <summary>The vertices of the pattern that have not been passed yet.</summary>
    private readonly Queue<int> _patternAhead = new(
        pattern.Through.ToArray().Concat(pattern.Avoiding.ToArray()).Order()
    );

    /// <summary>The doubts into the vertex being passed, by the slot of their start.</summary>
    private readonly double[] _doubtsIntoCurrent = new double[SweepState.Window];

    /// <summary>The segments since the last vertex of the pattern, which is this chain's vertex 0.</summary>
    private Chain<Bounds> _plainSegments = new(origin: Bounds.One);
    private int _origin;

    /// <summary>The support from the states that were kept, and the most that the others could have added.</summary>
    public (Bounds Kept, Bounds Dropped) Run(WorkBudget budget)
    {
        var sweep = new PatternSweep<Bounds>(pattern, (set, _) => EdgesIntoCurrent(set));
        sweep.StartAtOrigin(Bounds.One, counts: false);
        Bounds dropped = Bounds.Zero;
        for (int vertex = 1; vertex <= _graph.VertexCount; vertex++)
        {
            Pass(sweep, vertex);

            // Out of time, it drops every state, and only the cheap chain runs on.
            dropped += Prune(sweep.States, vertex, room: budget.IsSpent ? 0 : maxStates);
        }

        return (_plainSegments.Total(_plainSegments.Count) + sweep.SumAtEnd(), dropped);
    }

    private static int[] LastDoubtedFromEach(Normalization whole)
    {
        int[] lastDoubted = new int[whole.Graph.VertexCount + 1];
        foreach (SegmentFactor segment in whole.Chain.Factors)
        {
            lastDoubted[segment.From] = Math.Max(lastDoubted[segment.From], segment.To);
        }

        return lastDoubted;
    }

    private void Pass(PatternSweep<Bounds> sweep, int vertex)
    {
        // With no states, no earlier vertex is asked about.
        int oldest = sweep.States.Count == 0 ? vertex : Math.Max(1, vertex - SweepState.Window + 1);
        ulong undoubted = 0;
        for (int from = oldest; from <= vertex; from++)
        {
            _doubtsIntoCurrent[SweepState.SlotOf(from)] = from < vertex ? _graph.Q(from, vertex) : 0;
            undoubted |= _lastDoubtedFrom[from] <= vertex ? SweepState.BitOf(from) : 0;
        }

        var quiet = Bounds.Complement(_graph.P(vertex));
        Bounds arrival = sweep.Pass(vertex, quiet, undoubted) + ArriveByPlainSegments(vertex);
        bool isAvoided = pattern.Avoiding.BinarySearch(vertex) >= 0;
        Bounds fired = isAvoided ? Bounds.Zero : Bounds.From(_graph.P(vertex)) * arrival;
        sweep.StartSegment(vertex, fired, undoubted, counts: false);

        if (_patternAhead.TryPeek(out int nextOfPattern) && nextOfPattern == vertex)
        {
            _origin = _patternAhead.Dequeue();
            _plainSegments = new Chain<Bounds>(origin: fired);
        }
        else
        {
            _plainSegments.Append(quiet, fired);
        }
    }

    private Bounds ArriveByPlainSegments(int vertex)
    {
        int count = _graph.EdgesInto(vertex, firstStart: _origin).Length;
        ReadOnlySpan<SegmentFactor> sinceOrigin = whole.Chain.Into(vertex).AsSpan(^count);
        return _plainSegments.Arrive(
            vertex - _origin,
            sinceOrigin,
            segment => segment.From - _origin,
            segment => segment.Reach
        );
    }

    private (Bounds Blocked, Bounds Open) EdgesIntoCurrent(ulong set)
    {
        BlockedOpen<WideDouble> edges = BlockedOpen<WideDouble>.NoRoute;
        for (ulong rest = set; rest != 0; rest &= rest - 1)
        {
            edges = edges.And(
                BlockedOpen.OfEdge<WideDouble>(_doubtsIntoCurrent[BitOperations.TrailingZeroCount(rest)])
            );
        }

        int roundings = MostRoundingsPerEdge * BitOperations.PopCount(set);
        return (new Bounds(edges.Blocked, edges.Blocked, roundings), new Bounds(edges.Open, edges.Open, roundings));
    }

    /// <summary>
    /// Drops the lightest states, and those whose oldest bit is needed again. Returns the most that they could have
    /// added.
    /// </summary>
    private Bounds Prune(Dictionary<SweepState, Bounds> states, int vertex, int room)
    {
        Bounds afterCounted = whole.Chain.AtMostAfter(vertex);
        Bounds afterUncounted = MostAfterUncounted(vertex);
        double logCutOff = (expected * WideDouble.From(Bounds.NegligibleShare)).Log;
        if (states.Count > room)
        {
            double[] logs = [.. states.Select(pair => MostAdded(pair.Key, pair.Value).High.Log)];
            Array.Sort(logs);
            logCutOff = Math.Max(logCutOff, logs[^(room + 1)]);
        }

        ulong bitOfNext = SweepState.BitOf(vertex + 1);
        Bounds dropped = Bounds.Zero;
        foreach ((SweepState state, Bounds weight) in states)
        {
            Bounds most = MostAdded(state, weight);
            bool isTooOld = ((state.Clean | state.Dirty) & bitOfNext) != 0;
            if (most.High.Log <= logCutOff || isTooOld)
            {
                dropped += most;
                states.Remove(state);
            }
        }

        return dropped;

        Bounds MostAdded(SweepState state, Bounds weight) => weight * (state.Counts ? afterCounted : afterUncounted);
    }

    /// <summary>
    /// A state comes to count only if nothing fires until it has passed the next vertex of the pattern.
    /// </summary>
    private Bounds MostAfterUncounted(int vertex) =>
        _patternAhead.TryPeek(out int nextOfPattern)
            ? whole.Chain.Gap(vertex, nextOfPattern + 1) * whole.Chain.AtMostAfter(nextOfPattern)
            : Bounds.Zero;
}
