using System.Runtime.InteropServices;

namespace Precalc.Solver;

/// <summary>
/// Dempster's rule step by step (§5), on focal sets with a bit for each path. It is the judge of every other engine,
/// so it shares no formula with them. It normalises last, and sums the conflict and the normalizer separately.
/// </summary>
internal sealed class ClassicAlgorithm<T> : IFormulas<T>
    where T : struct, IScalar<T>
{
    private readonly int _pathCount;
    private Dictionary<ulong, T> _focal;

    public ClassicAlgorithm(Masses<T> masses)
    {
        _pathCount = 1 << masses.VertexCount;
        _focal = new() { [PathsWhere(_ => true)] = T.One };

        // The order of §6.3.1 keeps the focal sets few.
        for (int j = 1; j <= masses.VertexCount; j++)
        {
            int to = 1 << (j - 1);
            Combine(PathsWhere(path => (path & to) != 0), masses.P(j), masses.NotP(j));
            for (int i = j - 1; i >= 1; i--)
            {
                int from = 1 << (i - 1);
                Combine(
                    PathsWhere(path => (path & ((2 * to) - from)) != (from | to)),
                    masses.Q(i, j),
                    masses.NotQ(i, j)
                );
            }
        }
    }

    public T Conflict() => _focal.GetValueOrDefault(0UL, T.Zero);

    public T Normalizer() => MassMeeting(ulong.MaxValue);

    public T Support(Proposition proposition)
    {
        ulong paths = PathsOf(proposition);
        return proposition is VertexPath
            ? _focal.GetValueOrDefault(paths, T.Zero)
            : _focal
                .Where(focal => focal.Key != 0 && (focal.Key & ~paths) == 0)
                .Aggregate(T.Zero, (sum, focal) => sum + focal.Value);
    }

    public T Plausibility(Proposition proposition) => MassMeeting(PathsOf(proposition));

    private static void Add(Dictionary<ulong, T> focal, ulong set, T mass)
    {
        if (!mass.IsZero)
        {
            ref T sum = ref CollectionsMarshal.GetValueRefOrAddDefault(focal, set, out bool exists);
            sum = exists ? sum + mass : mass;
        }
    }

    private T MassMeeting(ulong paths)
    {
        T sum = T.Zero;
        foreach ((ulong set, T mass) in _focal)
        {
            if ((set & paths) != 0)
            {
                sum += mass;
            }
        }

        return sum;
    }

    private ulong PathsOf(Proposition proposition) =>
        proposition is VertexPath path
            ? 1UL << path.Index
            : PathsWhere(index => ((PathPattern)proposition).Matches(VertexPath.FromIndex(index)));

    private ulong PathsWhere(Func<int, bool> holds) =>
        Enumerable.Range(0, _pathCount).Where(holds).Aggregate(0UL, (set, path) => set | (1UL << path));

    private void Combine(ulong focus, T mass, T uncommitted)
    {
        var combined = new Dictionary<ulong, T>(2 * _focal.Count);
        foreach ((ulong set, T before) in _focal)
        {
            Add(combined, set & focus, before * mass);
            Add(combined, set, before * uncommitted);
        }

        _focal = combined;
    }
}
