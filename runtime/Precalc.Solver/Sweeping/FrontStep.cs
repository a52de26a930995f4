using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Sweeping;

/// <summary>Takes a front past the next vertex t, which each start may visit or skip.</summary>
/// <remarks>
/// <para>
/// To visit t, every edge to it from a rival must be blocked, and the start's own step open. Then t fires and clears the
/// rivals, or it is quiet and makes the vertex before it one. To skip t, it must be quiet, and it becomes a rival if an open
/// edge leads to it from a rival or from the start's last vertex.
/// </para>
/// <para>Where each set goes, and by what factor, is the same for all starts of a group, and is worked out once.</para>
/// </remarks>
internal sealed class FrontStep(DoubtGraph graph)
{
    private readonly Edge[][] _edgesOutOf = graph.EdgesOutOfEach();

    /// <summary>For each column of the front.</summary>
    private readonly List<Moves> _moves = [];

    /// <summary>For each group of the front: what its starts become by skipping, and the probability of an open step to t.</summary>
    private readonly List<(int AfterSkip, BlockedOpen<WideDouble> Step)> _groups = [];
    private readonly List<bool> _isUsed = [];
    private readonly Dictionary<ulong, Move> _moveByAges = [];

    /// <summary>In the latest group, the column of the set that allows only one vertex.</summary>
    private readonly Dictionary<int, int> _columnByTarget = [];

    private int _vertex;
    private int _afterVisit;
    private WideDouble _p,
        _notP;

    /// <summary>Gives the next front its groups and its sets. Returns the most weights that its starts can need.</summary>
    public long Plan(Front before, int vertex, Front after)
    {
        (_vertex, _p, _notP) = (vertex, WideDouble.From(graph.P(vertex)), WideDouble.From(1 - graph.P(vertex)));
        after.Clear();
        FindUsedColumns(before);
        CollectionsMarshal.SetCount(_moves, before.Columns.Count);
        _groups.Clear();
        foreach (Group group in before.Groups)
        {
            // Vertex 0 has an open step to every vertex.
            BlockedOpen<WideDouble> step = BlockedOpen.OfEdge<WideDouble>(graph.Q(group.Last, vertex));
            _groups.Add((PlanSkip(before, group, step, after), step));
        }

        _afterVisit = OpenGroup(after, vertex);
        _moveByAges.Clear();
        for (int group = 0; group < before.Groups.Count; group++)
        {
            PlanVisit(before, before.Groups[group], _groups[group].Step, after);
        }

        long weights = 0;
        foreach (Start start in before.Starts)
        {
            weights += after.Groups[_afterVisit].Width + after.Groups[_groups[start.Group].AfterSkip].Width;
        }

        return weights;
    }

    /// <summary>Gives the next front its starts, as planned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Front before, Front after)
    {
        foreach (Start start in before.Starts)
        {
            Group group = before.Groups[start.Group];
            (int afterSkip, BlockedOpen<WideDouble> step) = _groups[start.Group];
            ReadOnlySpan<WideDouble> weights = before.WeightsOf(start);
            ReadOnlySpan<Moves> moves = CollectionsMarshal.AsSpan(_moves).Slice(group.FirstColumn, group.Width);
            if (TryMove(weights, moves, isVisit: true, after, _afterVisit, out int offset))
            {
                Trail? trail = group.Last == 0 ? null : new Trail(group.Last, start.Trail);
                after.Starts.Add(new Start(_afterVisit, offset, start.Plausibility * step.Open, trail));
            }

            if (TryMove(weights, moves, isVisit: false, after, afterSkip, out offset))
            {
                after.Starts.Add(new Start(afterSkip, offset, start.Plausibility * _notP, start.Trail));
            }
        }
    }

    /// <summary>Adds the weights of a new start. Fails if all would be 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryMove(
        ReadOnlySpan<WideDouble> weights,
        ReadOnlySpan<Moves> moves,
        bool isVisit,
        Front after,
        int group,
        out int offset
    )
    {
        Span<WideDouble> moved = after.AddWeights(group, out offset);
        bool isAlive = false;
        for (int column = 0; column < weights.Length; column++)
        {
            if (!weights[column].IsZero)
            {
                ref readonly Moves ways = ref moves[column];
                isAlive |= (isVisit ? ways.Fires : ways.Missed).AddTo(moved, weights[column]);
                isAlive |= (isVisit ? ways.IsQuiet : ways.Joined).AddTo(moved, weights[column]);
            }
        }

        if (!isAlive)
        {
            after.RemoveWeightsFrom(offset);
        }

        return isAlive;
    }

    /// <summary>A set that only dropped starts had must not go on, or the sets would soon be all there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindUsedColumns(Front front)
    {
        CollectionsMarshal.SetCount(_isUsed, front.Columns.Count);
        Span<bool> isUsed = CollectionsMarshal.AsSpan(_isUsed);
        isUsed.Clear();
        foreach (Start start in front.Starts)
        {
            ReadOnlySpan<WideDouble> weights = front.WeightsOf(start);
            Span<bool> ofGroup = isUsed.Slice(front.Groups[start.Group].FirstColumn, weights.Length);
            for (int column = 0; column < weights.Length; column++)
            {
                ofGroup[column] |= !weights[column].IsZero;
            }
        }
    }

    /// <summary>Returns the number of the group after the vertex. One that has no start left takes no group of its own.</summary>
    private int PlanSkip(Front before, Group group, BlockedOpen<WideDouble> step, Front after)
    {
        if (!CollectionsMarshal.AsSpan(_isUsed).Slice(group.FirstColumn, group.Width).Contains(true))
        {
            return Front.Nowhere;
        }

        int number = OpenGroup(after, group.Last);
        for (int column = group.FirstColumn; column < group.FirstColumn + group.Width; column++)
        {
            if (_isUsed[column])
            {
                int set = before.Columns[column];
                (WideDouble blocked, WideDouble open) = before.Sets.EdgesTo(set, _vertex).And(step);
                Move missed = blocked.IsZero
                    ? Move.None
                    : To(after.Sets.Carry(before.Sets, set, _vertex), _notP * blocked, after);
                Move joined = open.IsZero ? Move.None : To(WithRival(before, set, _vertex, after), _notP * open, after);
                _moves[column] = new Moves { Missed = missed, Joined = joined };
            }
        }

        return number;
    }

    private void PlanVisit(Front before, Group group, BlockedOpen<WideDouble> step, Front after)
    {
        for (int column = group.FirstColumn; column < group.FirstColumn + group.Width; column++)
        {
            if (_isUsed[column])
            {
                int set = before.Columns[column];
                WideDouble isOnlyWay = before.Sets.EdgesTo(set, _vertex).Blocked * step.Open;

                // The first vertex of a path must fire, or the path without it would be consistent too.
                WideDouble ifQuiet = group.Last == 0 ? WideDouble.Zero : isOnlyWay * _notP;
                _moves[column] = _moves[column] with
                {
                    Fires = To(RivalSets.Empty, isOnlyWay * _p, after),
                    IsQuiet = ifQuiet.IsZero ? Move.None : ToSetWithLast(before, set, group.Last, after).Times(ifQuiet),
                };
            }
        }
    }

    /// <summary>Starts that came by different vertices can have the same rivals, and are compared better in one column.</summary>
    private Move ToSetWithLast(Front before, int set, int last, Front after)
    {
        ulong ages = before.Sets.AgesWith(set, _vertex, last);
        if (ages == RivalSets.UnknownAges || !_moveByAges.TryGetValue(ages, out Move move))
        {
            move = _moveByAges[ages] = To(WithRival(before, set, last, after), WideDouble.One, after);
        }

        return move;
    }

    private int OpenGroup(Front after, int last)
    {
        _columnByTarget.Clear();
        return after.OpenGroup(last);
    }

    /// <summary>The move to a set that has just been made, which gets a column in the latest group.</summary>
    private Move To(int set, WideDouble factor, Front after)
    {
        if (factor.IsZero)
        {
            return Move.None;
        }

        if (!after.Sets.TryRemoveSingle(set, out int target, out WideDouble blocked))
        {
            return new Move(after.AddColumn(set), factor);
        }

        if (!_columnByTarget.TryGetValue(target, out int column))
        {
            column = _columnByTarget[target] = after.AddColumn(after.Sets.AddAllowing(target));
        }

        return new Move(column, factor * blocked);
    }

    private int WithRival(Front before, int set, int rival, Front after)
    {
        ReadOnlySpan<Edge> doubts = _edgesOutOf[rival];
        while (!doubts.IsEmpty && doubts[0].To <= _vertex)
        {
            doubts = doubts[1..];
        }

        return after.Sets.CarryWith(before.Sets, set, _vertex, rival, doubts);
    }

    /// <summary>The four ways on from one set: the vertex is skipped and missed or joined, or is visited and fires or not.</summary>
    private readonly record struct Moves(Move Missed, Move Joined, Move Fires, Move IsQuiet);

    /// <summary>Where a weight goes in the new start's group, if anywhere, and its factor.</summary>
    private readonly record struct Move(int Column, WideDouble Factor)
    {
        public static Move None => new(Front.Nowhere, WideDouble.Zero);

        public Move Times(WideDouble factor) => this with { Factor = Factor * factor };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool AddTo(Span<WideDouble> weights, WideDouble weight)
        {
            if (Column == Front.Nowhere)
            {
                return false;
            }

            ref WideDouble sum = ref weights[Column];
            sum = sum.IsZero ? weight * Factor : sum + (weight * Factor);
            return true;
        }
    }
}
