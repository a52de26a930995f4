using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;

namespace Precalc.Recurrences;

/// <summary>k and Z of a long, sparse graph, by one <c>EndSweep</c> over just the sets that are possible.</summary>
/// <remarks>
/// The chain would sum every long segment by itself, and its Reach could underflow. Here every entry descends from the
/// scale, a vertex at a time. Entries merge in two ways. A set forgets the vertices that have no possible step ahead. And
/// a set with a vertex that has no doubt ahead is <i>free</i>: like a graph in which nothing has fired, it leads anywhere.
/// </remarks>
internal static class SparseSweep
{
    /// <summary>Whether the chain would walk some segment, because that is too long or too narrow to be split.</summary>
    public static bool IsBetter<T>(Masses<T> masses, SegmentSums<T> segments)
        where T : struct, IScalar<T>
    {
        int lastCertain = 1;
        for (int b = 2; b <= masses.VertexCount; b++)
        {
            // The longest segment that is in doubt. None passes over a certain vertex.
            int a = lastCertain;
            while (a < b && masses.Q(a, b).IsZero)
            {
                a++;
            }

            if (a < b && segments.IsWalkCheaper(a, b))
            {
                return true;
            }

            lastCertain = masses.NotP(b).IsZero ? b : lastCertain;
        }

        return false;
    }

    public static (T Conflict, T Normalizer) Of<T>(Masses<T> masses, Namer<T> name, T scale)
        where T : struct, IScalar<T>
    {
        var edges = new WalkTables<T>(masses, WalkDirection.Forward);
        SortedDictionary<ulong, T> ends = [];
        (T conflict, T free) = (T.Zero, scale);
        for (int vertex = 1; vertex <= masses.VertexCount; vertex++)
        {
            ulong undoubted = masses.WithoutDoubtsAfter(vertex);
            SortedDictionary<ulong, T> next = [];
            (T allMissed, T allJoined) = (T.Zero, free);
            free *= masses.NotP(vertex);
            foreach ((ulong set, T entry) in ends)
            {
                (T missed, T joined) = (entry * edges.Blocked(set, vertex), entry * edges.Open(set, vertex));
                Add(set, missed * masses.NotP(vertex));
                Add(set | VertexSet.Of(vertex), joined * masses.NotP(vertex));
                (allMissed, allJoined) = (allMissed + missed, allJoined + joined);
            }

            Add(VertexSet.Of(vertex), name($"z_{vertex}", masses.P(vertex) * allJoined));
            conflict = name($"conflict_upto{vertex}", conflict + (masses.P(vertex) * allMissed));
            free = name($"free_upto{vertex}", free);
            ends = new(next.ToDictionary(pair => pair.Key, pair => name(NameOf(vertex, pair.Key), pair.Value)));

            void Add(ulong set, T term)
            {
                if ((set & undoubted) != 0)
                {
                    free += term;
                }
                else if (!term.IsZero)
                {
                    ulong active = masses.StillActive(set, vertex + 1);
                    next[active] = next.GetValueOrDefault(active, T.Zero) + term;
                }
            }
        }

        return (conflict, ends.Values.Aggregate(free, (sum, entry) => sum + entry));
    }

    private static string NameOf(int vertex, ulong set) =>
        set == 0 ? $"ends_{vertex}" : $"ends_{vertex}_at{VertexSet.Spell(set)}";
}
