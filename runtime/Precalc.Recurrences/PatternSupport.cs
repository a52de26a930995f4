using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;

namespace Precalc.Recurrences;

/// <summary>
/// The unnormalised support of a pattern in a small graph: a <see cref="PatternSweep{T}"/> that drops no state.
/// </summary>
public static class PatternSupport
{
    /// <param name="pattern">The pattern.</param>
    /// <param name="masses">The evidence.</param>
    /// <param name="forward">The tables of a forward walk.</param>
    /// <param name="scale">A factor of the result.</param>
    public static T Of<T>(PathPattern pattern, Masses<T> masses, WalkTables<T> forward, T scale)
        where T : struct, IScalar<T>
    {
        var sweep = new PatternSweep<T>(pattern, (set, next) => (forward.Blocked(set, next), forward.Open(set, next)));
        sweep.StartAtOrigin(scale, counts: true);
        for (int vertex = 1; vertex <= masses.VertexCount; vertex++)
        {
            ulong undoubted = masses.WithoutDoubtsAfter(vertex);
            T arrival = sweep.Pass(vertex, masses.NotP(vertex), undoubted);
            sweep.StartSegment(vertex, masses.P(vertex) * arrival, undoubted, counts: true);
        }

        return sweep.SumAtEnd();
    }
}
