namespace Precalc.Solver;

/// <summary>The factors of a path's plausibility, which depend on one step each. A chain over the mirrored graph finds the best.</summary>
internal sealed class PlausibilityCosts : IStepCosts
{
    private readonly DoubtGraph _mirrored;
    private readonly Chain<Cost> _chain = new(Cost.One);
    private readonly int _end;

    public PlausibilityCosts(DoubtGraph graph)
    {
        (_mirrored, _end) = (graph.Mirrored(), graph.VertexCount + 1);
        for (int vertex = 1; vertex < _end; vertex++)
        {
            Extend(_chain, _mirrored);
        }
    }

    /// <summary>Appends the graph's next vertex to a chain of best paths, and returns the vertex before it on its own.</summary>
    public static int Extend(Chain<Cost> chain, DoubtGraph graph)
    {
        int vertex = chain.Count;
        Cost arrival = Arrive(chain, vertex, graph.Into(vertex));
        chain.Append(Cost.Of(1 - graph.P(vertex)), arrival with { Vertex = vertex });
        return arrival.Vertex;
    }

    public Cost Via(int before, int last, int next) =>
        _chain.Fired(_end - next)
        * _chain.Gap(_end - next, _end - last)
        * Cost.Of(1 - _mirrored.Q(_end - next, _end - last));

    public Cost Cheapest(int before, int last, int skipped)
    {
        Cost best =
            Arrive(_chain, _end - skipped, _mirrored.Into(_end - last)) * _chain.Gap(_end - skipped - 1, _end - last);
        return best with { Vertex = _end - best.Vertex };
    }

    private static Cost Arrive(Chain<Cost> chain, int b, Edge[] edges) =>
        chain.Arrive(b, edges.TakeWhile(edge => edge.From < b).Select(edge => (edge.From, Cost.Of(1 - edge.Doubt))));
}
