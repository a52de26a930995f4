using Precalc.Recurrences.Chains;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Work;

namespace Precalc.Solver.Search;

/// <summary>
/// The factors of an upper bound on a path's support, and the cheapest way to finish a path under that bound.
/// </summary>
/// <remarks>
/// <para>
/// The bound keeps those conditions for support that involve at most two consecutive steps. A step is open, nothing
/// fires inside it, and no single skipped vertex gives a detour. A turn a → s → b has s fired or the edge from a to b
/// blocked. Both ends fire, and cannot be extended. Any of these factors may be left out, and it is still a bound.
/// </para>
/// <para>
/// In a sparse graph few steps have a bound above 0. Those are listed, from the last vertex to the first, each with the
/// cheapest way on after it.
/// </para>
/// </remarks>
internal sealed class SupportBoundCosts : IStepCosts
{
    /// <summary>A long step counts the detours by only this many vertices at each end.</summary>
    private const int DetoursAtEachEnd = 24;

    /// <summary>
    /// A vertex with more steps than this goes without its turns, which cost a pass for each step into it.
    /// </summary>
    private const int MostStepsForTurns = 256;

    /// <summary>A vertex that comes straight after vertex 0 has no turn.</summary>
    private const int NoTurn = 0;

    private readonly DoubtGraph _graph;
    private readonly DoubtGraph _mirrored;
    private readonly int _end;

    /// <summary>For each vertex, those that a step may lead to, in ascending order.</summary>
    private readonly int[][] _targets;

    /// <summary>For each of those steps, its cost with the cheapest way on after it.</summary>
    private readonly Cost[][] _costs;

    /// <summary>For each vertex, the cheapest way on if its turn is not counted.</summary>
    private readonly Cost[] _cheapestWithoutTurn;

    /// <summary>Only its gaps are used.</summary>
    private readonly Chain<Cost> _quiet = new(origin: Cost.One);

    /// <summary>Set once the time has run out. The vertices up to here go without detours and turns.</summary>
    private int _lastInHurry;

    private SupportBoundCosts(DoubtGraph graph)
    {
        _graph = graph;
        _mirrored = graph.Mirrored();
        _end = graph.VertexCount + 1;
        _targets = new int[_end][];
        _costs = new Cost[_end][];
        _cheapestWithoutTurn = new Cost[_end];
    }

    public static SupportBoundCosts Of(DoubtGraph graph, WorkBudget budget)
    {
        var costs = new SupportBoundCosts(graph);
        for (int vertex = 1; vertex <= graph.VertexCount; vertex++)
        {
            costs._quiet.Append(Cost.Of(1 - graph.P(vertex)), fired: Cost.Zero);
        }

        for (int vertex = graph.VertexCount; vertex >= 0; vertex--)
        {
            budget.ThrowIfCancelled();
            costs._lastInHurry =
                costs._lastInHurry == 0 && !budget.CanAfford(graph.EdgeCount) ? vertex : costs._lastInHurry;
            costs.ListStepsFrom(vertex);
        }

        return costs;
    }

    /// <summary>The vertices that a step may lead to, in ascending order.</summary>
    public int[] TargetsOf(int vertex) => _targets[vertex];

    /// <summary>For each of those steps, its cost with the cheapest way on after it.</summary>
    public Cost[] CostsFrom(int vertex) => _costs[vertex];

    /// <summary>No earlier vertex fires or has an open edge to the first, which does fire.</summary>
    public Cost Start(int first) => _quiet.Gap(0, first) * Step(0, first);

    /// <summary>The factor of a step in the plausibility.</summary>
    public Cost OpenStep(int a, int b) => _quiet.Gap(a, b) * Cost.Of(1 - _graph.Q(a, b));

    public Cost Via(int before, int last, int next)
    {
        int index = Array.BinarySearch(_targets[last], next);
        return index >= 0 ? _costs[last][index] * Turn(before, last, next) : Cost.Zero;
    }

    public Cost Cheapest(int before, int last, int after)
    {
        Cost best = Cost.Zero;
        for (int i = 0; i < _targets[last].Length; i++)
        {
            // A turn can only add to the cost, and takes a logarithm to work out.
            int next = _targets[last][i];
            if (next <= after || _costs[last][i].Amount >= best.Amount)
            {
                continue;
            }

            Cost cost = _costs[last][i] * Turn(before, last, next);
            if (cost.Amount < best.Amount)
            {
                best = cost with { Vertex = next };
            }
        }

        return best;
    }

    private void ListStepsFrom(int a)
    {
        _targets[a] = a == 0 ? PossibleFirstVertices() : PossibleTargets(a);
        _costs[a] = Array.ConvertAll(_targets[a], b => _quiet.Gap(a, b) * Step(a, b) * CheapestAfter(a, b));
        _cheapestWithoutTurn[a] = Cheapest(before: NoTurn, a, after: a).WithoutVertex();
    }

    private Cost CheapestAfter(int a, int b)
    {
        if (b == _end)
        {
            return Cost.One;
        }

        return HasTurns(b) ? Cheapest(a, b, after: b).WithoutVertex() : _cheapestWithoutTurn[b];
    }

    private bool HasTurns(int vertex) => vertex > _lastInHurry && _targets[vertex].Length <= MostStepsForTurns;

    /// <summary>Every edge into the first vertex must be blocked, so all must be doubted.</summary>
    private int[] PossibleFirstVertices() =>
        [.. Enumerable.Range(1, _graph.VertexCount).Where(b => _graph.EdgesInto(b).Length == b - 1)];

    /// <summary>
    /// Let v be the first vertex to which the step from a has no doubt. A step from a to some b past v has the sure
    /// detour through v, unless the step from v to b is doubted.
    /// </summary>
    private int[] PossibleTargets(int a)
    {
        int surelyReached = a + 1;
        while (surelyReached < _end && _graph.Q(a, surelyReached) > 0)
        {
            surelyReached++;
        }

        IEnumerable<int> upToIt = Enumerable.Range(a + 1, surelyReached - a);
        if (surelyReached == _end)
        {
            return [.. upToIt];
        }

        IEnumerable<int> doubtedFromIt = Enumerable
            .Reverse(MirroredEdgesOutOf(surelyReached))
            .Select(edge => _end - edge.From);
        return [.. upToIt, .. doubtedFromIt];
    }

    private Edge[] MirroredEdgesOutOf(int vertex) => _mirrored.EdgesInto(_end - vertex);

    private Cost Step(int a, int b)
    {
        if (a == 0)
        {
            return Cost.Of(_graph.P(b)) * AllBlocked(_graph.EdgesInto(b));
        }

        if (b == _end)
        {
            return AllBlocked(MirroredEdgesOutOf(a));
        }

        // One logarithm serves all the factors.
        var step = WideDouble.From(1 - _graph.Q(a, b));
        int skipped = a + 1;
        while (skipped < b && !step.IsZero && a > _lastInHurry)
        {
            double firstBlocked = _graph.Q(a, skipped);
            step *= WideDouble.From(firstBlocked + ((1 - firstBlocked) * _graph.Q(skipped, b)));
            bool isLastNearStart = skipped - a == DetoursAtEachEnd;
            skipped = isLastNearStart ? Math.Max(skipped + 1, b - DetoursAtEachEnd) : skipped + 1;
        }

        return Cost.OfLog(step.Log);
    }

    private static Cost AllBlocked(Edge[] edges) =>
        edges.Aggregate(Cost.One, (cost, edge) => cost * Cost.Of(edge.Doubt));

    /// <summary>
    /// The path's last vertex must fire. An inner one must fire, or else the edge that skips it must be blocked.
    /// </summary>
    public Cost Turn(int before, int vertex, int next)
    {
        // That the first vertex fires is part of the step to it.
        if (before == NoTurn || !HasTurns(vertex))
        {
            return Cost.One;
        }

        double fires = _graph.P(vertex);
        return Cost.Of(next == _end ? fires : fires + ((1 - fires) * _graph.Q(before, next)));
    }
}
