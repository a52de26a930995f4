namespace Precalc.Solver;

/// <summary>
/// A walk in one direction from a vertex, which keeps the set of vertices reached through open edges. Walking
/// backward finds the vertices that reach the start instead.
/// </summary>
/// <param name="masses">The evidence.</param>
/// <param name="forward">The direction.</param>
/// <param name="forReading">Whether <see cref="Open"/> is a difference, which is shorter but less accurate.</param>
internal sealed class Walk<T>(Masses<T> masses, bool forward, bool forReading = false)
    where T : struct, IScalar<T>
{
    private readonly Dictionary<(ulong, int), T> _blocked = [];
    private readonly Dictionary<(ulong, int), T> _open = [];
    private readonly Dictionary<(int, int), T[]> _weights = [];

    /// <summary>The probability that every edge between a set and the vertex <paramref name="t"/> ahead of it is blocked.</summary>
    public T Blocked(ulong set, int t)
    {
        if (set == 0)
        {
            return T.One;
        }

        if (!_blocked.TryGetValue((set, t), out T value))
        {
            int u = Latest(set);
            _blocked[(set, t)] = value = Blocked(set ^ VertexSet.Of(u), t) * masses.Q(Math.Min(u, t), Math.Max(u, t));
        }

        return value;
    }

    /// <summary>1 − <see cref="Blocked"/>, summed from non-negative terms so that it stays accurate near 0.</summary>
    public T Open(ulong set, int t)
    {
        if (set == 0 || forReading)
        {
            return T.One - Blocked(set, t);
        }

        if (!_open.TryGetValue((set, t), out T value))
        {
            int u = Latest(set);
            ulong rest = set ^ VertexSet.Of(u);
            _open[(set, t)] = value = Open(rest, t) + (Blocked(rest, t) * masses.NotQ(Math.Min(u, t), Math.Max(u, t)));
        }

        return value;
    }

    /// <summary>The probability of each reached set after some steps. Bit i of the index is the vertex of step i + 1.</summary>
    public T[] Weights(int start, int steps)
    {
        if (steps == 0)
        {
            return [T.One];
        }

        if (!_weights.TryGetValue((start, steps), out T[]? weights))
        {
            T[] before = Weights(start, steps - 1);
            _weights[(start, steps)] = weights = new T[2 * before.Length];
            for (int index = 0; index < before.Length; index++)
            {
                ulong set = Reached(start, index);
                weights[index] = before[index] * Blocked(set, Step(start, steps));
                weights[before.Length + index] = before[index] * Open(set, Step(start, steps));
            }
        }

        return weights;
    }

    /// <summary>The set that an index of <see cref="Weights"/> stands for, with the start.</summary>
    public ulong Reached(int start, int index)
    {
        ulong set = VertexSet.Of(start);
        for (int steps = 1; index != 0; steps++, index >>= 1)
        {
            set |= (ulong)(index & 1) << Step(start, steps);
        }

        return set;
    }

    private int Step(int start, int steps) => forward ? start + steps : start - steps;

    private int Latest(ulong set) => forward ? VertexSet.Last(set) : VertexSet.First(set);
}
