using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Beliefs;

/// <summary>The masses of a large graph, as bounds that count their rounding.</summary>
internal sealed class BoundedMasses(DoubtGraph graph) : IMasses<Bounds>
{
    public int VertexCount => graph.VertexCount;

    public Bounds P(int vertex) => Bounds.From(graph.P(vertex));

    public Bounds NotP(int vertex) => Bounds.Complement(graph.P(vertex));

    public Bounds Q(int earlier, int later) => Bounds.From(graph.Q(earlier, later));

    public Bounds NotQ(int earlier, int later) => Bounds.Complement(graph.Q(earlier, later));
}
