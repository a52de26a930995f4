using System.Runtime.InteropServices;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Paper;

/// <summary>
/// Dempster's rule step by step (§5). It is the judge of every other engine, so it shares no formula with them.
/// </summary>
/// <remarks>
/// A focal set is a set of paths, with a bit for each <see cref="VertexPath.Index"/>. Each piece of evidence splits
/// every focal set in two: its intersection with the paths that the evidence allows, and itself. Nothing is normalised
/// on the way, and the empty set keeps the conflict.
/// </remarks>
internal static class ClassicAlgorithm
{
    public static IFormulas<T> Combine<T>(Masses<T> masses)
        where T : struct, IScalar<T>
    {
        int n = masses.VertexCount;
        var focalSets = new Dictionary<ulong, T> { [PathsWhere(n, _ => true)] = T.One };

        // The order of §6.3.1 keeps the focal sets few.
        for (int j = 1; j <= n; j++)
        {
            focalSets = Combine(focalSets, PathsWhere(n, path => Visits(path, j)), masses.P(j), masses.NotP(j));
            for (int i = j - 1; i >= 1; i--)
            {
                focalSets = Combine(
                    focalSets,
                    PathsWhere(n, path => !Steps(path, i, j)),
                    masses.Q(i, j),
                    masses.NotQ(i, j)
                );
            }
        }

        return new CombinedEvidence<T>(n, focalSets);
    }

    private static int BitOf(int vertex) => 1 << (vertex - 1);

    private static bool Visits(int path, int vertex) => (path & BitOf(vertex)) != 0;

    /// <summary>Whether a path goes directly from one vertex to another.</summary>
    private static bool Steps(int path, int from, int to)
    {
        int fromToTo = BitOf(to + 1) - BitOf(from);
        return (path & fromToTo) == (BitOf(from) | BitOf(to));
    }

    private static ulong PathsWhere(int vertexCount, Func<int, bool> holds) =>
        Enumerable.Range(0, 1 << vertexCount).Where(holds).Aggregate(0UL, (set, path) => set | (1UL << path));

    private static Dictionary<ulong, T> Combine<T>(Dictionary<ulong, T> focalSets, ulong allowed, T mass, T uncommitted)
        where T : struct, IScalar<T>
    {
        var combined = new Dictionary<ulong, T>(2 * focalSets.Count);
        foreach ((ulong set, T before) in focalSets)
        {
            Add(combined, set & allowed, before * mass);
            Add(combined, set, before * uncommitted);
        }

        return combined;
    }

    private static void Add<T>(Dictionary<ulong, T> focalSets, ulong set, T mass)
        where T : struct, IScalar<T>
    {
        if (!mass.IsZero)
        {
            ref T sum = ref CollectionsMarshal.GetValueRefOrAddDefault(focalSets, set, out bool exists);
            sum = exists ? sum + mass : mass;
        }
    }

    /// <summary>
    /// Reads each result off the focal sets by its definition. The normalizer is its own sum, not 1 − k.
    /// </summary>
    private sealed class CombinedEvidence<T>(int vertexCount, Dictionary<ulong, T> focalSets) : IFormulas<T>
        where T : struct, IScalar<T>
    {
        public T Conflict() => focalSets.GetValueOrDefault(0UL, T.Zero);

        public T Normalizer() => MassMeeting(ulong.MaxValue);

        public T Support(Proposition proposition)
        {
            ulong paths = PathsOf(proposition);

            // A single path has no other subset.
            return proposition is VertexPath ? focalSets.GetValueOrDefault(paths, T.Zero) : MassWithin(paths);
        }

        public T Plausibility(Proposition proposition) => MassMeeting(PathsOf(proposition));

        private T MassWithin(ulong paths) =>
            focalSets
                .Where(focal => focal.Key != 0 && (focal.Key & ~paths) == 0)
                .Aggregate(T.Zero, (sum, focal) => sum + focal.Value);

        private T MassMeeting(ulong paths)
        {
            T sum = T.Zero;
            foreach ((ulong set, T mass) in focalSets)
            {
                if ((set & paths) != 0)
                {
                    sum += mass;
                }
            }

            return sum;
        }

        private ulong PathsOf(Proposition proposition) =>
            proposition is PathPattern pattern
                ? PathsWhere(vertexCount, index => pattern.Matches(VertexPath.FromIndex(index)))
                : 1UL << ((VertexPath)proposition).Index;
    }
}
