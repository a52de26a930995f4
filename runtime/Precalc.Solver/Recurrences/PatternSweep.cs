using System.Runtime.InteropServices;

namespace Precalc.Solver;

/// <summary>
/// The vertices reached since the last fired one, with vertex v as bit v mod 64. One is dirty if some open route to it
/// has broken the pattern. <paramref name="AllReached"/> stands for a clean vertex with no doubts ahead of it.
/// <paramref name="Counts"/> is false while the sum is known by other means, as it has passed no vertex of the pattern.
/// </summary>
internal readonly record struct SweepState(ulong Clean, ulong Dirty, bool AllReached, bool Counts);

/// <summary>The support of a pattern (docs/mathematics.md), summed a vertex at a time over states, of which equal ones merge.</summary>
/// <param name="pattern">The pattern.</param>
/// <param name="edges">Whether the edges from a set to a vertex are all blocked, and whether one is open.</param>
internal sealed class PatternSweep<T>(PathPattern pattern, Func<ulong, int, (T Blocked, T Open)> edges)
    where T : struct, IScalar<T>
{
    private Dictionary<SweepState, T> _before = [];

    public Dictionary<SweepState, T> States { get; private set; } = [];

    /// <summary>The sum if no further vertex fires. A path may then stop anywhere, so no vertex may be dirty.</summary>
    public T End =>
        States.Where(pair => pair.Key is { Dirty: 0, Counts: true }).Aggregate(T.Zero, (sum, pair) => sum + pair.Value);

    /// <summary>The whole sum for a small graph. <paramref name="name"/> is told the weight of each state after each vertex.</summary>
    public static T Support(
        PathPattern pattern,
        Masses<T> masses,
        Walk<T> walk,
        Action<int, SweepState, T>? name = null
    )
    {
        int n = masses.VertexCount;
        var sweep = new PatternSweep<T>(pattern, (set, t) => (walk.Blocked(set, t), walk.Open(set, t)));
        sweep.Start(0, T.One, 0, counts: true);
        for (int t = 1; t <= n; t++)
        {
            ulong undoubted = Enumerable
                .Range(1, t)
                .Where(u => Enumerable.Range(t + 1, n - t).All(v => masses.Q(u, v).IsZero))
                .Aggregate(0UL, (set, u) => set | Bit(u));
            sweep.Start(t, masses.P(t) * sweep.Pass(t, masses.NotP(t), undoubted), undoubted, counts: true);
            foreach ((SweepState state, T weight) in sweep.States)
            {
                name?.Invoke(t, state, weight);
            }
        }

        return sweep.End;
    }

    /// <summary>Starts a segment at a fired vertex. <paramref name="undoubted"/> holds the vertices with no doubts to any after it.</summary>
    public void Start(int vertex, T weight, ulong undoubted, bool counts) =>
        Add(new SweepState(Bit(vertex), 0, AllReached: vertex == 0, counts), weight, vertex == 0 ? 1 : undoubted);

    /// <summary>Passes vertex t unfired, and returns the weight with which it ends a segment cleanly if it fires instead.</summary>
    public T Pass(int t, T notP, ulong undoubted)
    {
        (bool required, bool avoided) = (pattern.Through.BinarySearch(t) >= 0, pattern.Avoiding.BinarySearch(t) >= 0);
        (_before, States) = (States, _before);
        States.Clear();
        T arrival = T.Zero;
        foreach ((SweepState state, T weight) in _before)
        {
            (T noDirty, T dirty) = edges(state.Dirty, t);
            (T noClean, T clean) = state.AllReached ? (T.Zero, T.One) : edges(state.Clean, t);
            T cleanly = weight * noDirty * clean;
            arrival = state.Counts && !avoided ? arrival + cleanly : arrival;
            if (!notP.IsZero && !(required && state.AllReached))
            {
                SweepState next = required
                    ? new(0, state.Clean | state.Dirty, false, Counts: true)
                    : state with
                    {
                        Counts = state.Counts || avoided,
                    };
                Add(next, weight * noDirty * noClean * notP, undoubted);
                Add(next with { Dirty = next.Dirty | Bit(t) }, weight * dirty * notP, undoubted);
                Add(
                    avoided ? next with { Dirty = next.Dirty | Bit(t) } : next with { Clean = next.Clean | Bit(t) },
                    cleanly * notP,
                    undoubted
                );
            }
        }

        return arrival;
    }

    private static ulong Bit(int vertex) => 1UL << (vertex % 64);

    private void Add(SweepState state, T weight, ulong undoubted)
    {
        state =
            state.AllReached || (state.Clean & undoubted) != 0 ? state with { Clean = 0, AllReached = true } : state;

        // A dirty vertex with no doubts ahead makes all later ones dirty, and without a clean one none can be clean.
        if (!weight.IsZero && (state.Dirty & undoubted) == 0 && (state.AllReached || state.Clean != 0))
        {
            ref T sum = ref CollectionsMarshal.GetValueRefOrAddDefault(States, state, out bool exists);
            sum = exists ? sum + weight : weight;
        }
    }
}
