using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Graphs;

namespace Precalc.Solver.Search;

/// <summary>
/// For each vertex of a graph, the most plausible path that ends there. This is the <see cref="Chain{T}"/> of the
/// normalizer on <see cref="Cost"/>, with the direct step in place of Reach, and with no factor for a visited vertex.
/// </summary>
internal sealed class MostPlausiblePrefixes(DoubtGraph graph)
{
    /// <summary>The vertex before each one on its best path, or 0.</summary>
    private readonly List<int> _previous = [0];

    /// <summary>Its fired(v) is the cost of the best path to v, and has v as its vertex.</summary>
    public Chain<Cost> Chain { get; } = new(origin: Cost.One, capacity: graph.VertexCount);

    /// <summary>Takes in the vertices that the graph has gained.</summary>
    public void CatchUp()
    {
        for (int vertex = Chain.Count; vertex <= graph.VertexCount; vertex++)
        {
            Cost arrival = CheapestArrival(vertex, graph.EdgesInto(vertex));
            Chain.Append(quiet: Cost.Of(1 - graph.P(vertex)), fired: arrival with { Vertex = vertex });
            _previous.Add(arrival.Vertex);
        }
    }

    /// <summary>
    /// The cheapest way to b from any earlier vertex, with that vertex, if these are the doubted steps.
    /// </summary>
    public Cost CheapestArrival(int b, ReadOnlySpan<Edge> steps) =>
        Chain.Arrive(b, steps, edge => edge.From, edge => Cost.Of(1 - edge.Doubt));

    /// <summary>A most plausible path of the whole graph.</summary>
    public VertexPath Best()
    {
        var vertices = new Stack<int>();
        for (int vertex = Chain.Total(Chain.Count).Vertex; vertex > 0; vertex = _previous[vertex])
        {
            vertices.Push(vertex);
        }

        return VertexPath.Of([.. vertices]);
    }
}
