using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Reliability;

/// <summary>What a walk through a small graph needs at each step, computed once and remembered.</summary>
/// <remarks>
/// A walk starts at a vertex and passes the others in order, keeping the set that open edges have reached. The next
/// vertex stays unreached if all edges to it from that set are blocked, and otherwise joins the set. A backward walk
/// keeps the vertices that reach its start instead. Blocked and Open are <see cref="BlockedOpen{T}.And"/> taken apart,
/// so that asking for one of them makes no expression for the other.
/// </remarks>
public sealed class WalkTables<T>(Masses<T> masses, WalkDirection direction)
    where T : struct, IScalar<T>
{
    private readonly Dictionary<(ulong Set, int Next), T> _blocked = [];
    private readonly Dictionary<(ulong Set, int Next), T> _open = [];
    private readonly Dictionary<(int Start, int Steps), T[]> _weights = [];

    /// <summary>The probability that every edge between a set and a vertex ahead of it is blocked.</summary>
    public T Blocked(ulong set, int next)
    {
        if (set == 0)
        {
            return T.One;
        }

        if (_blocked.TryGetValue((set, next), out T known))
        {
            return known;
        }

        int latest = Latest(set);
        T blocked =
            Blocked(set ^ VertexSet.Of(latest), next) * masses.Q(Math.Min(latest, next), Math.Max(latest, next));
        _blocked[(set, next)] = blocked;
        return blocked;
    }

    /// <summary>1 − <see cref="Blocked"/>, summed over the first edge that is open.</summary>
    public T Open(ulong set, int next)
    {
        if (set == 0)
        {
            return T.Zero;
        }

        if (_open.TryGetValue((set, next), out T known))
        {
            return known;
        }

        int latest = Latest(set);
        ulong earlier = set ^ VertexSet.Of(latest);
        T latestIsOpen = masses.NotQ(Math.Min(latest, next), Math.Max(latest, next));
        T open = Open(earlier, next) + (Blocked(earlier, next) * latestIsOpen);
        _open[(set, next)] = open;
        return open;
    }

    /// <summary>
    /// The probability of each reached set after some steps. Bit i of the index is the vertex of step i + 1.
    /// </summary>
    public T[] Weights(int start, int steps)
    {
        if (steps == 0)
        {
            return [T.One];
        }

        if (_weights.TryGetValue((start, steps), out T[]? known))
        {
            return known;
        }

        // Each step doubles the table: the lower half leaves its vertex unreached, and the upper half reaches it.
        T[] before = Weights(start, steps - 1);
        var weights = new T[2 * before.Length];
        int next = VertexAfter(start, steps);
        for (int index = 0; index < before.Length; index++)
        {
            ulong reached = ReachedSet(start, index);
            weights[index] = before[index] * Blocked(reached, next);
            weights[before.Length + index] = before[index] * Open(reached, next);
        }

        _weights[(start, steps)] = weights;
        return weights;
    }

    /// <summary>The set that an index of <see cref="Weights"/> stands for, with the start.</summary>
    public ulong ReachedSet(int start, int index)
    {
        ulong set = VertexSet.Of(start);
        for (int bits = index; bits != 0; bits &= bits - 1)
        {
            set |= VertexSet.Of(VertexAfter(start, steps: int.TrailingZeroCount(bits) + 1));
        }

        return set;
    }

    private int VertexAfter(int start, int steps) => direction == WalkDirection.Forward ? start + steps : start - steps;

    private int Latest(ulong set) => direction == WalkDirection.Forward ? VertexSet.Last(set) : VertexSet.First(set);
}

public enum WalkDirection
{
    Forward,
    Backward,
}
