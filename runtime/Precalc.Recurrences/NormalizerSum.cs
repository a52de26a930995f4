using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;

namespace Precalc.Recurrences;

/// <summary>The normalizer Z = 1 − k: the probability that some path is consistent.</summary>
/// <remarks>
/// Z is the <see cref="Chain{T}"/> whose segments are Reach(a, b), from vertex 0 to vertex n + 1. Its fired(b) is z_b,
/// the probability that b fires and that there is no conflict up to it. The solver runs the same chain for a large
/// graph, where it gives only the doubted segments and bounds their Reach.
/// </remarks>
internal static class NormalizerSum
{
    public static T Of<T>(Masses<T> masses, SegmentSums<T> segments, Namer<T> name, T scale)
        where T : struct, IScalar<T>
    {
        int n = masses.VertexCount;
        int[] vertices = [.. Enumerable.Range(1, n)];
        var chain = new Chain<T>(origin: scale) { IsDense = true };

        // No segment passes over a certain vertex, and the longest cost the most.
        int lastCertain = 0;
        foreach (int b in vertices)
        {
            T arrival = chain.Arrive<int>(
                b,
                vertices.AsSpan(0, b - 1),
                a => a,
                a => a < lastCertain ? T.Zero : name($"reach_{a}to{b}", segments.Reach(a, b))
            );
            chain.Append(masses.NotP(b), name($"z_{b}", masses.P(b) * arrival));
            lastCertain = masses.NotP(b).IsZero ? b : lastCertain;
        }

        // A path may end anywhere, so vertex n + 1 is always reached.
        return chain.Arrive<int>(n + 1, vertices, a => a, _ => T.One);
    }
}
