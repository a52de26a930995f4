namespace Precalc.Solver;

/// <summary>Every mass of a graph and its complement, in one number type. Vertices count from 1.</summary>
internal sealed class Masses<T>
    where T : struct, IScalar<T>
{
    private readonly T[,] _masses;
    private readonly T[,] _complements;

    public Masses(int vertexCount, Func<MassId, T> valueOf)
    {
        VertexCount = vertexCount;
        _masses = new T[vertexCount + 1, vertexCount + 1];
        _complements = new T[vertexCount + 1, vertexCount + 1];
        foreach (MassId mass in MassId.All(vertexCount))
        {
            _masses[mass.From, mass.To] = valueOf(mass);
            _complements[mass.From, mass.To] = T.One - _masses[mass.From, mass.To];
        }
    }

    public Masses(Evidence evidence, Func<double, T> convert)
        : this(evidence.VertexCount, mass => convert(evidence[mass]))
    {
    }

    public int VertexCount { get; }

    public T P(int vertex) => _masses[vertex, vertex];

    public T NotP(int vertex) => _complements[vertex, vertex];

    public T Q(int from, int to) => _masses[from, to];

    public T NotQ(int from, int to) => _complements[from, to];
}
