using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Explaining;

/// <summary>
/// The credibilities and the listed doubts of a graph as the variables of a tape. Any other doubt is a constant 0.
/// </summary>
internal sealed class TracedMasses : IMasses<Traced>
{
    private readonly Tape _tape = new();
    private readonly OrderedDictionary<MassId, Traced> _variables = [];

    public TracedMasses(DoubtGraph graph)
    {
        VertexCount = graph.VertexCount;
        IEnumerable<int> vertices = Enumerable.Range(1, VertexCount);
        IEnumerable<Edge> edges = vertices.SelectMany(vertex => graph.EdgesInto(vertex)).OrderBy(edge => edge.From);
        foreach (
            MassId mass in vertices
                .Select(MassId.Credibility)
                .Concat(edges.Select(edge => MassId.Doubt(edge.From, edge.To)))
        )
        {
            _variables[mass] = _tape.Variable(WideDouble.From(graph.Mass(mass)));
        }
    }

    public int VertexCount { get; }

    /// <summary>The masses that have derivatives, in the order of <see cref="MassId.All"/>.</summary>
    public IReadOnlyList<MassId> Variables => _variables.Keys;

    public Traced P(int vertex) => _variables[MassId.Credibility(vertex)];

    public Traced NotP(int vertex) => Traced.One - P(vertex);

    public Traced Q(int earlier, int later) => _variables.GetValueOrDefault(MassId.Doubt(earlier, later));

    public Traced NotQ(int earlier, int later) => Traced.One - Q(earlier, later);

    /// <summary>The derivatives of a result by each of <see cref="Variables"/>, as multiples of a unit.</summary>
    public double[] DerivativesOf(Traced result, WideDouble unit) => _tape.Derivatives(result, _variables.Values, unit);
}
