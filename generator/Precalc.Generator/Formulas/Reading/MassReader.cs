using System.Runtime.CompilerServices;
using Precalc.Generator.Formulas.Parts;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Formulas.Reading;

/// <summary>
/// The masses that one formula asks for. It holds no table, so the graph may have any size, and it stops a formula that
/// asks too often. Vertices 0 and n + 1 always fire, and their edges are never blocked.
/// </summary>
/// <param name="vertexCount">n.</param>
/// <param name="valueOf">Gives a mass.</param>
/// <param name="maxReads">How often masses may be read.</param>
internal sealed class MassReader<T>(int vertexCount, Func<MassId, T> valueOf, long maxReads) : IMasses<T>
    where T : struct, IScalar<T>
{
    private const int ReadsPerState = 30;

    private readonly Dictionary<MassId, T> _read = [];
    private readonly Dictionary<int, int> _lastPossibleStep = [];
    private long _reads;

    /// <summary>Whether a complement is summed from non-negative terms. For reading, 1 − x is shorter.</summary>
    public bool IsForComputing { get; init; }

    public int VertexCount => vertexCount;

    public IEnumerable<MassId> MassesRead => _read.Keys;

    public T P(int vertex) => vertex > vertexCount ? T.One : Read(MassId.Credibility(vertex));

    public T NotP(int vertex) => T.One - P(vertex);

    public T Q(int earlier, int later) =>
        earlier == 0 || later > vertexCount ? T.Zero : Read(MassId.Doubt(earlier, later));

    public T NotQ(int earlier, int later) => T.One - Q(earlier, later);

    public MassReader<T> Given(PathPattern pattern) =>
        new(vertexCount, mass => Masses.SetBy<T>(pattern, mass) ?? Read(mass), maxReads)
        {
            IsForComputing = IsForComputing,
        };

    public BlockedOpen<T> Edges(VertexList from, int to) => Edges(from.Vertices, vertex => Q(vertex, to));

    public BlockedOpen<T> Edges(int from, ReadOnlySpan<int> to) => Edges(to, vertex => Q(from, vertex));

    /// <summary>Counts a state that a walk keeps, so that the limit holds its memory down too.</summary>
    public void ChargeForState() => _reads += ReadsPerState;

    public T OpenOf(BlockedOpen<T> routes) => IsForComputing ? routes.Open : T.One - routes.Blocked;

    /// <summary>The vertices of a list that have a possible step to a vertex from <paramref name="next"/> on.</summary>
    public VertexList StillActive(VertexList vertices, int next) =>
        vertices.Where(vertex => LastPossibleStep(vertex) >= next);

    private BlockedOpen<T> Edges(ReadOnlySpan<int> others, Func<int, T> doubtWith)
    {
        BlockedOpen<T> edges = BlockedOpen<T>.NoRoute;
        for (int i = 0; i < others.Length && !edges.Blocked.IsZero; i++)
        {
            T doubt = doubtWith(others[i]);
            edges = IsForComputing
                ? edges.And(new(doubt, T.One - doubt))
                : edges with
                {
                    Blocked = edges.Blocked * doubt,
                };
        }

        return edges with
        {
            Open = OpenOf(edges),
        };
    }

    private int LastPossibleStep(int vertex)
    {
        if (!_lastPossibleStep.TryGetValue(vertex, out int last))
        {
            last = vertexCount;
            while (vertex > 0 && last > vertex && (T.One - valueOf(MassId.Doubt(vertex, last))).IsZero)
            {
                last--;
            }

            _lastPossibleStep[vertex] = last;
        }

        return last;
    }

    private T Read(MassId mass)
    {
        // The walks recurse once for each vertex, and read at every level.
        if (++_reads > maxReads || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new LimitExceededException($"The formula has more than {maxReads} factors.");
        }

        if (!_read.TryGetValue(mass, out T value))
        {
            value = valueOf(mass);
            _read[mass] = value;
        }

        return value;
    }
}
