using System.Runtime.InteropServices;
using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences;

/// <summary>
/// The support of a pattern, which the paper leaves open (§8): some path is consistent, and every one fits the pattern.
/// </summary>
/// <remarks>
/// The sweep passes the vertices in order, and keeps the probability of each <see cref="SweepState"/>. A reached vertex
/// is dirty if an open route to it has broken the pattern, by visiting an avoided vertex or by passing over a required
/// one. A fired vertex must be clean, and it starts a new segment. Equal states merge, which leaves at most 3^n. A
/// segment adds to the sum only once its state <i>counts</i>. In a small graph all count from their start. In a large
/// one they count from the first vertex of the pattern that they pass, since the solver has already summed the others.
/// </remarks>
/// <param name="pattern">The pattern.</param>
/// <param name="edges">
/// For a set and a later vertex, the probability that all edges between them are blocked, and that one is open.
/// </param>
public sealed class PatternSweep<T>(PathPattern pattern, Func<ulong, int, (T Blocked, T Open)> edges)
    where T : struct, IScalar<T>
{
    /// <summary>
    /// The states before the vertex being passed. The two tables change places, so neither is made anew.
    /// </summary>
    private Dictionary<SweepState, T> _before = [];

    /// <summary>The weight of each state. A caller that bounds the sum may remove some.</summary>
    public Dictionary<SweepState, T> States { get; private set; } = [];

    /// <summary>Starts at vertex 0, which reaches every vertex, since a path may start anywhere.</summary>
    public void StartAtOrigin(T weight, bool counts) =>
        States[new SweepState(Clean: 0, Dirty: 0, ReachesAll: true, counts)] = weight;

    /// <summary>
    /// Starts a segment at a fired vertex. <paramref name="undoubted"/> holds the vertices with no doubts past it.
    /// </summary>
    public void StartSegment(int vertex, T weight, ulong undoubted, bool counts) =>
        Add(new SweepState(Clean: SweepState.BitOf(vertex), Dirty: 0, ReachesAll: false, counts), weight, undoubted);

    /// <summary>
    /// Passes a vertex that does not fire, and returns the weight with which it ends a segment cleanly if it does.
    /// </summary>
    public T Pass(int vertex, T notP, ulong undoubted)
    {
        bool isRequired = pattern.Through.BinarySearch(vertex) >= 0;
        bool isAvoided = pattern.Avoiding.BinarySearch(vertex) >= 0;
        (_before, States) = (States, _before);
        States.Clear();

        T arrival = T.Zero;
        foreach ((SweepState state, T weight) in _before)
        {
            (T dirtyBlocked, T dirtyOpen) = edges(state.Dirty, vertex);
            (T cleanBlocked, T cleanOpen) = state.ReachesAll ? (T.Zero, T.One) : edges(state.Clean, vertex);
            T reachedCleanly = weight * dirtyBlocked * cleanOpen;
            if (state.Counts && !isAvoided)
            {
                arrival += reachedCleanly;
            }

            // A vertex that reaches all can surely step over a required one, which breaks the pattern for good.
            if (notP.IsZero || (isRequired && state.ReachesAll))
            {
                continue;
            }

            SweepState unreached = AfterPassing(state, isRequired, isAvoided);
            Add(unreached, weight * dirtyBlocked * cleanBlocked * notP, undoubted);
            Add(unreached.WithDirty(vertex), weight * dirtyOpen * notP, undoubted);
            Add(
                isAvoided ? unreached.WithDirty(vertex) : unreached.WithClean(vertex),
                reachedCleanly * notP,
                undoubted
            );
        }

        return arrival;
    }

    /// <summary>The sum if no further vertex fires. A path may then stop anywhere, so no vertex may be dirty.</summary>
    public T SumAtEnd()
    {
        T sum = T.Zero;
        foreach ((SweepState state, T weight) in States)
        {
            if (state.Counts && state.Dirty == 0)
            {
                sum += weight;
            }
        }

        return sum;
    }

    /// <summary>What becomes of the earlier vertices of a state.</summary>
    private static SweepState AfterPassing(SweepState state, bool isRequired, bool isAvoided)
    {
        if (isRequired)
        {
            // Any later step from one of them would pass over the required vertex.
            return new SweepState(Clean: 0, Dirty: state.Clean | state.Dirty, ReachesAll: false, Counts: true);
        }

        return state with
        {
            Counts = state.Counts || isAvoided,
        };
    }

    private void Add(SweepState state, T weight, ulong undoubted)
    {
        if (state.ReachesAll || (state.Clean & undoubted) != 0)
        {
            state = state with { Clean = 0, ReachesAll = true };
        }

        // A dirty vertex with no doubts ahead makes all later ones dirty, and without a clean one none can be clean.
        bool soilsAll = (state.Dirty & undoubted) != 0;
        bool hasClean = state.ReachesAll || state.Clean != 0;
        if (weight.IsZero || soilsAll || !hasClean)
        {
            return;
        }

        ref T sum = ref CollectionsMarshal.GetValueRefOrAddDefault(States, state, out bool exists);
        sum = exists ? sum + weight : weight;
    }
}
