using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Checking;

/// <summary>The unnormalised support of a path on <see cref="GroupedEvidence"/>, in polynomial time.</summary>
/// <remarks>
/// One sweep from the path's first vertex to its last keeps the last of its vertices that has fired, and how many of
/// each group off the path have been reached since. No edge from those to a later vertex of the path may be open.
/// </remarks>
internal sealed class GroupedSupport(GroupedEvidence grouped, VertexPath path)
{
    private readonly Masses<Real> _masses = new(grouped.Evidence, Real.From);

    public double Count()
    {
        double outside = SupportOutsideChain.Of(_masses, path).Value;
        if (path.Vertices.Length < 2)
        {
            return outside;
        }

        int last = path.Vertices[^1];
        Dictionary<State, double> states = new() { [new State(LastFired: path.Vertices[0], Reached: 0)] = 1 };
        for (int vertex = path.Vertices[0] + 1; vertex < last; vertex++)
        {
            states = path.Vertices.Contains(vertex) ? PassOnPath(states, vertex) : PassOffPath(states, vertex);
        }

        return outside * states.Sum(entry => entry.Value * OnlyStepTo(last, entry.Key));
    }

    private static void Add(Dictionary<State, double> states, State state, double weight) =>
        states[state] = states.GetValueOrDefault(state) + weight;

    private Dictionary<State, double> PassOnPath(Dictionary<State, double> states, int vertex)
    {
        Dictionary<State, double> next = [];
        foreach ((State state, double weight) in states)
        {
            double alone = weight * OnlyStepTo(vertex, state);
            Add(next, state, alone * _masses.NotP(vertex).Value);
            Add(next, new State(LastFired: vertex, Reached: 0), alone * _masses.P(vertex).Value);
        }

        return next;
    }

    private Dictionary<State, double> PassOffPath(Dictionary<State, double> states, int vertex)
    {
        Dictionary<State, double> next = [];
        foreach ((State state, double weight) in states)
        {
            (double blocked, double open) = grouped.EdgesTo(
                vertex,
                state.Reached + CountsOnPath(state.LastFired, vertex)
            );
            Add(next, state, weight * blocked);
            Add(next, state with { Reached = state.Reached + grouped.CountsOf(vertex) }, weight * open);
        }

        return next;
    }

    /// <summary>The probability that no open edge but the path's own step leads to one of its vertices.</summary>
    private double OnlyStepTo(int vertex, State state)
    {
        int previous = path.Vertices[path.Vertices.IndexOf(vertex) - 1];
        return grouped.EdgesTo(vertex, state.Reached + CountsOnPath(state.LastFired, previous)).Blocked;
    }

    /// <summary>Of the path's vertices from a first one up to an end.</summary>
    private int CountsOnPath(int first, int end)
    {
        int counts = 0;
        foreach (int vertex in path.Vertices)
        {
            counts += vertex >= first && vertex < end ? grouped.CountsOf(vertex) : 0;
        }

        return counts;
    }

    private readonly record struct State(int LastFired, int Reached);
}
