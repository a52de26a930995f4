using System.Runtime.InteropServices;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Sweeping;

/// <summary>The sets of rivals that the starts of paths can have at one place of a sweep, each with a number.</summary>
/// <remarks>
/// A set matters only through its edges to later vertices. A path can visit a later vertex only if all those edges are blocked,
/// so a set keeps just the vertices that all its rivals have a doubt on. A set that has none left is dead. That is what keeps
/// an outlier cheap: its doubts are long, but few sets have them in common.
/// </remarks>
internal sealed class RivalSets
{
    /// <summary>The number of a set that is dead.</summary>
    public const int Dead = -1;

    /// <summary>The number of the set with no rival.</summary>
    public const int Empty = 0;

    /// <summary>The ages of a set that has a rival too old for them. It is then never found to equal another set.</summary>
    public const ulong UnknownAges = ulong.MaxValue;

    private readonly List<Set> _sets = [default];
    private readonly List<Target> _targets = [];

    /// <summary>How many later vertices all the sets keep together.</summary>
    public int TargetCount => _targets.Count;

    public void Clear()
    {
        CollectionsMarshal.SetCount(_sets, 1);
        _targets.Clear();
    }

    /// <summary>The edges from a set to the vertex that comes next.</summary>
    public BlockedOpen<WideDouble> EdgesTo(int set, int vertex)
    {
        if (set == Empty)
        {
            return BlockedOpen<WideDouble>.NoRoute;
        }

        Target first = _targets[_sets[set].Start];
        return first.Vertex == vertex ? first.Edges : new(WideDouble.Zero, WideDouble.One);
    }

    /// <summary>A bit for each rival of a set and for one more, by how far it lies before the vertex that comes next.</summary>
    public ulong AgesWith(int set, int vertex, int? rival)
    {
        const int OldestAge = 62;
        ulong ages = _sets[set].Ages;
        int ageOfRival = vertex - (rival ?? vertex);
        bool isTooOld = ages >> OldestAge != 0 || ageOfRival > OldestAge;
        return isTooOld ? UnknownAges : (ages << 1) | (rival is null ? 0 : 1UL << ageOfRival);
    }

    /// <summary>Takes a set of the place before a vertex past that vertex, and returns its number here.</summary>
    public int Carry(RivalSets before, int set, int vertex)
    {
        if (set == Empty)
        {
            return Empty;
        }

        int start = _targets.Count;
        _targets.AddRange(before.TargetsAfter(set, vertex));
        return Close(start, before.AgesWith(set, vertex, rival: null));
    }

    /// <summary>Takes a set past a vertex with one more rival, and returns its number here.</summary>
    /// <param name="before">The sets of the place before.</param>
    /// <param name="set">One of those.</param>
    /// <param name="vertex">The vertex that is passed.</param>
    /// <param name="rival">The new rival.</param>
    /// <param name="doubts">The doubted edges from the rival to vertices after the one that is passed, in their order.</param>
    public int CarryWith(RivalSets before, int set, int vertex, int rival, ReadOnlySpan<Edge> doubts)
    {
        int start = _targets.Count;
        if (set == Empty)
        {
            foreach (Edge edge in doubts)
            {
                _targets.Add(new Target(edge.To, BlockedOpen.OfEdge<WideDouble>(edge.Doubt)));
            }
        }
        else
        {
            AddCommon(before.TargetsAfter(set, vertex), doubts);
        }

        return Close(start, before.AgesWith(set, vertex, rival));
    }

    /// <summary>
    /// If the newest set has one edge left, any way on needs that edge blocked. So the set is exchanged for one whose edge is
    /// surely blocked, which a group shares, and the probability goes into the factor that leads to the set.
    /// </summary>
    public bool TryRemoveSingle(int newest, out int target, out WideDouble blocked)
    {
        bool isSingle = newest > Empty && _sets[newest].End - _sets[newest].Start == 1;
        (target, blocked) = isSingle ? (_targets[^1].Vertex, _targets[^1].Edges.Blocked) : default;
        if (isSingle)
        {
            _targets.RemoveAt(_targets.Count - 1);
            _sets.RemoveAt(newest);
        }

        return isSingle;
    }

    /// <summary>A set that surely allows a visit to one vertex, and to no other.</summary>
    public int AddAllowing(int target)
    {
        _targets.Add(new Target(target, BlockedOpen<WideDouble>.NoRoute));
        return Close(_targets.Count - 1, UnknownAges);
    }

    private ReadOnlySpan<Target> TargetsAfter(int set, int vertex)
    {
        ReadOnlySpan<Target> all = CollectionsMarshal.AsSpan(_targets)[_sets[set].Start.._sets[set].End];
        return all[0].Vertex == vertex ? all[1..] : all;
    }

    private void AddCommon(ReadOnlySpan<Target> targets, ReadOnlySpan<Edge> doubts)
    {
        while (!targets.IsEmpty && !doubts.IsEmpty)
        {
            int order = targets[0].Vertex.CompareTo(doubts[0].To);
            if (order == 0)
            {
                BlockedOpen<WideDouble> ofRival = BlockedOpen.OfEdge<WideDouble>(doubts[0].Doubt);
                _targets.Add(new Target(doubts[0].To, targets[0].Edges.And(ofRival)));
            }

            targets = order <= 0 ? targets[1..] : targets;
            doubts = order >= 0 ? doubts[1..] : doubts;
        }
    }

    private int Close(int start, ulong ages)
    {
        if (_targets.Count == start)
        {
            return Dead;
        }

        _sets.Add(new Set(ages, start, _targets.Count));
        return _sets.Count - 1;
    }

    private readonly record struct Set(ulong Ages, int Start, int End);

    private readonly record struct Target(int Vertex, BlockedOpen<WideDouble> Edges);
}
