using System.Runtime.InteropServices;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Sweeping;

/// <summary>The starts of paths that are still in the running at one place of a sweep. Its memory is used again and again.</summary>
internal sealed class Front
{
    /// <summary>In place of a column or a group that does not exist.</summary>
    public const int Nowhere = -1;

    public const int ColumnOfEmptySet = 0;

    private readonly List<WideDouble> _weights = [];

    public RivalSets Sets { get; } = new();

    public List<Group> Groups { get; } = [];

    /// <summary>The sets of each group in turn, by their numbers. A group's first is the empty set.</summary>
    public List<int> Columns { get; } = [];

    /// <summary>In the order of the tie rule: a start comes before all that first differ from it by leaving a vertex out.</summary>
    public List<Start> Starts { get; } = [];

    /// <summary>The front before any vertex, whose one start has visited nothing.</summary>
    public static Front First()
    {
        var front = new Front();
        int group = front.OpenGroup(last: 0);
        front.AddWeights(group, out int offset)[ColumnOfEmptySet] = WideDouble.One;
        front.Starts.Add(new Start(group, offset, WideDouble.One, Trail: null));
        return front;
    }

    public void Clear()
    {
        Sets.Clear();
        Groups.Clear();
        Columns.Clear();
        Starts.Clear();
        _weights.Clear();
    }

    /// <summary>Begins a group with the empty set, and returns its number.</summary>
    public int OpenGroup(int last)
    {
        Groups.Add(new Group(last, Columns.Count, Width: 1));
        Columns.Add(RivalSets.Empty);
        return Groups.Count - 1;
    }

    /// <summary>Gives a set a column in the latest group, and returns its place there. A dead set gets none.</summary>
    public int AddColumn(int set)
    {
        if (set is RivalSets.Dead or RivalSets.Empty)
        {
            return set == RivalSets.Empty ? ColumnOfEmptySet : Nowhere;
        }

        Columns.Add(set);
        return CollectionsMarshal.AsSpan(Groups)[^1].Width++;
    }

    /// <summary>Zeros for one more start of a group.</summary>
    public Span<WideDouble> AddWeights(int group, out int offset)
    {
        offset = _weights.Count;
        CollectionsMarshal.SetCount(_weights, offset + Groups[group].Width);
        Span<WideDouble> added = CollectionsMarshal.AsSpan(_weights)[offset..];
        added.Clear();
        return added;
    }

    public void RemoveWeightsFrom(int offset) => CollectionsMarshal.SetCount(_weights, offset);

    /// <summary>One for each column of its group.</summary>
    public ReadOnlySpan<WideDouble> WeightsOf(in Start start) =>
        CollectionsMarshal.AsSpan(_weights).Slice(start.Offset, Groups[start.Group].Width);
}

/// <summary>The starts that have the same last vertex.</summary>
/// <param name="Last">The last vertex of the starts, or 0 if they have no vertex.</param>
/// <param name="FirstColumn">The place of its sets among the front's columns.</param>
/// <param name="Width">The number of its sets.</param>
internal record struct Group(int Last, int FirstColumn, int Width);

/// <summary>The start of a path.</summary>
/// <param name="Group">The number of its group.</param>
/// <param name="Offset">The place of its weights.</param>
/// <param name="Plausibility">The factors of its plausibility so far, which break a tie.</param>
/// <param name="Trail">Its vertices before the last. The last is added only when it goes on, since most starts are dropped first.</param>
internal readonly record struct Start(int Group, int Offset, WideDouble Plausibility, Trail? Trail);

/// <summary>The vertices of a start, from its last. Starts share what they have in common.</summary>
internal sealed class Trail(int vertex, Trail? before)
{
    private readonly int _vertex = vertex;
    private readonly Trail? _before = before;

    public VertexPath ToPath()
    {
        List<int> vertices = [];
        for (Trail? trail = this; trail is not null; trail = trail._before)
        {
            vertices.Add(trail._vertex);
        }

        vertices.Reverse();
        return VertexPath.Of(CollectionsMarshal.AsSpan(vertices));
    }
}
