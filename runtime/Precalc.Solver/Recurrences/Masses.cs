namespace Precalc.Solver;

/// <summary>Every mass of a graph and its complement, in one number type. Vertices count from 1.</summary>
internal sealed class Masses<T>
    where T : struct, IScalar<T>
{
    private readonly T[,] _masses;
    private readonly T[,] _complements;
    private readonly int[] _lastPossibleStep;

    public Masses(int vertexCount, Func<MassId, T> valueOf)
    {
        VertexCount = vertexCount;
        _masses = new T[vertexCount + 1, vertexCount + 1];
        _complements = new T[vertexCount + 1, vertexCount + 1];
        _lastPossibleStep = new int[vertexCount + 1];
        foreach (MassId mass in MassId.All(vertexCount))
        {
            _masses[mass.From, mass.To] = valueOf(mass);
            _complements[mass.From, mass.To] = T.One - _masses[mass.From, mass.To];
            if (!_complements[mass.From, mass.To].IsZero)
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

    public T Q(int from, int to) => _masses[from, to];

    public T NotQ(int from, int to) => _complements[from, to];

    public T Unfired(ReadOnlySpan<int> vertices) =>
        vertices.ToArray().Aggregate(T.One, (product, vertex) => product * NotP(vertex));

    /// <summary>The masses under which a pattern must hold: its visited vertices are certain, and its avoided ones cut off.</summary>
    public Masses<T> Given(PathPattern pattern) => new(VertexCount, mass => pattern.Avoiding.ContainsAny(
                mass.From,
                mass.To
            )
                ? (mass.IsDoubt ? T.One : T.Zero)
            : !mass.IsDoubt && pattern.Through.Contains(mass.From) ? T.One
            : _masses[mass.From, mass.To]);

    /// <summary>Those of a set that have a possible step to a vertex from <paramref name="t"/> on. The others no longer matter to a walk.</summary>
    public ulong StillActive(ulong set, int t)
    {
        for (ulong rest = set; rest != 0; rest &= rest - 1)
        {
            int u = VertexSet.First(rest);
            set &= _lastPossibleStep[u] < t ? ~VertexSet.Of(u) : set;
        }

        return set;
    }
}
