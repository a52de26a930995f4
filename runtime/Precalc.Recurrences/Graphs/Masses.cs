using Precalc.Recurrences.Numbers;

namespace Precalc.Recurrences.Graphs;

/// <summary>A table of every mass of a small graph. A large one is a <see cref="DoubtGraph"/>.</summary>
public sealed class Masses<T> : IMasses<T>
    where T : struct, IScalar<T>
{
    // Both have the credibilities on the diagonal, and the doubts above it.
    private readonly T[,] _masses;
    private readonly T[,] _complements;

    /// <summary>For each vertex, the last one to which its step is not impossible.</summary>
    private readonly int[] _lastPossibleStep;

    public Masses(int vertexCount, Func<MassId, T> valueOf)
    {
        VertexCount = vertexCount;
        _masses = new T[vertexCount + 1, vertexCount + 1];
        _complements = new T[vertexCount + 1, vertexCount + 1];
        _lastPossibleStep = new int[vertexCount + 1];
        foreach (MassId mass in MassId.All(vertexCount))
        {
            T value = valueOf(mass);
            T complement = T.One - value;
            _masses[mass.From, mass.To] = value;
            _complements[mass.From, mass.To] = complement;
            if (!complement.IsZero)
            {
                _lastPossibleStep[mass.From] = mass.To;
            }
        }
    }

    public Masses(Evidence evidence, Func<double, T> convert)
        : this(evidence.VertexCount, mass => convert(evidence[mass])) { }

    public int VertexCount { get; }

    public T P(int vertex) => _masses[vertex, vertex];

    public T NotP(int vertex) => _complements[vertex, vertex];

    public T Q(int earlier, int later) => _masses[earlier, later];

    public T NotQ(int earlier, int later) => _complements[earlier, later];

    /// <summary>
    /// The masses under which a pattern must hold: its visited vertices are certain, and its avoided ones cut off.
    /// </summary>
    public Masses<T> Given(PathPattern pattern) =>
        new(VertexCount, mass => Masses.SetBy<T>(pattern, mass) ?? _masses[mass.From, mass.To]);

    /// <summary>The vertices up to <paramref name="last"/> that have no doubt on any step past it.</summary>
    public ulong WithoutDoubtsAfter(int last)
    {
        IEnumerable<int> later = Enumerable.Range(last + 1, VertexCount - last);
        int[] undoubted = [.. Enumerable.Range(1, last).Where(from => later.All(to => Q(from, to).IsZero))];
        return VertexSet.Of(undoubted);
    }

    /// <summary>
    /// The vertices of a set that have a possible step to a vertex from <paramref name="next"/> on. The other vertices no
    /// longer matter to a walk.
    /// </summary>
    public ulong StillActive(ulong set, int next)
    {
        ulong active = set;
        for (ulong rest = set; rest != 0; rest = VertexSet.WithoutFirst(rest))
        {
            int vertex = VertexSet.First(rest);
            if (_lastPossibleStep[vertex] < next)
            {
                active ^= VertexSet.Of(vertex);
            }
        }

        return active;
    }
}

public static class Masses
{
    /// <summary>The value of a mass if a pattern must hold, or null if the pattern leaves it alone.</summary>
    public static T? SetBy<T>(PathPattern pattern, MassId mass)
        where T : struct, IScalar<T>
    {
        if (pattern.Avoiding.ContainsAny(mass.From, mass.To))
        {
            // An avoided vertex never fires, and its edges are always blocked.
            return mass.IsDoubt ? T.One : T.Zero;
        }

        bool mustFire = !mass.IsDoubt && pattern.Through.Contains(mass.From);
        return mustFire ? T.One : null;
    }
}
