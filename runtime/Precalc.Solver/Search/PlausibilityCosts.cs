using Precalc.Recurrences.Graphs;

namespace Precalc.Solver.Search;

/// <summary>
/// The factors of a path's plausibility, which depend on one step each. The best way to finish a path from a vertex is
/// the best prefix to that vertex in the mirrored graph.
/// </summary>
internal sealed class PlausibilityCosts : IStepCosts
{
    private readonly DoubtGraph _mirrored;
    private readonly MostPlausiblePrefixes _prefixes;

    private PlausibilityCosts(DoubtGraph mirrored, MostPlausiblePrefixes prefixes)
    {
        _mirrored = mirrored;
        _prefixes = prefixes;
    }

    public static PlausibilityCosts Of(DoubtGraph graph)
    {
        DoubtGraph mirrored = graph.Mirrored();
        var prefixes = new MostPlausiblePrefixes(mirrored);
        prefixes.CatchUp();
        return new PlausibilityCosts(mirrored, prefixes);
    }

    public Cost Via(int before, int last, int next)
    {
        int from = Mirror(next);
        int to = Mirror(last);
        return _prefixes.Chain.Fired(from) * _prefixes.Chain.Gap(from, to) * Cost.Of(1 - _mirrored.Q(from, to));
    }

    public Cost Cheapest(int before, int last, int after)
    {
        // In the mirror, the step must start before the limit, and passes over all vertices from there on.
        int to = Mirror(last);
        int limit = Mirror(after);
        int startingTooLate = _mirrored.EdgesInto(to, firstStart: limit).Length;
        ReadOnlySpan<Edge> steps = _mirrored.EdgesInto(to).AsSpan(..^startingTooLate);

        Cost best = _prefixes.CheapestArrival(limit, steps) * _prefixes.Chain.Gap(limit - 1, to);
        return best with { Vertex = Mirror(best.Vertex) };
    }

    private int Mirror(int vertex) => _mirrored.VertexCount + 1 - vertex;
}
