namespace Precalc.Solver;

/// <summary>
/// The factors of an upper bound on a path's support (docs/mathematics.md), which depend on two steps each. Few steps
/// have a bound above 0 in a sparse graph, and those are listed.
/// </summary>
internal sealed class SupportBoundCosts : IStepCosts
{
    /// <summary>A long step counts the detours by only this many vertices at each end. Leaving factors out keeps it a bound.</summary>
    private const int DetoursAtEachEnd = 24;

    /// <summary>For the same reason, a vertex with more steps than this goes without the factor that needs two of them.</summary>
    private const int MostStepsToPair = 256;

    private readonly DoubtGraph _graph;
    private readonly int _end;
    private readonly int[][] _targets;

    /// <summary>Each listed step, with the cheapest way on after it.</summary>
    private readonly Cost[][] _costs;
    private readonly Cost[] _cheapestUnpaired;

    public SupportBoundCosts(DoubtGraph graph, Effort effort)
    {
        (_graph, _end) = (graph, graph.VertexCount + 1);
        (_targets, _costs, _cheapestUnpaired) = (new int[_end][], new Cost[_end][], new Cost[_end]);
        DoubtGraph mirrored = graph.Mirrored();
        var gaps = new Chain<Cost>(Cost.One);
        for (int vertex = 1; vertex < _end; vertex++)
        {
            gaps.Append(Cost.Of(1 - graph.P(vertex)), Cost.Zero);
        }

        for (int a = _end - 1; a >= 0; a--)
        {
            effort.ThrowIfCancelled();
            _targets[a] =
            [
                .. a == 0
                    ? Enumerable.Range(1, _end - 1).Where(b => graph.Into(b).Length == b - 1)
                    : Targets(a, mirrored),
            ];
            _costs[a] = Array.ConvertAll(_targets[a], b =>
                gaps.Gap(a, b) * Step(a, b, mirrored) * (b == _end ? Cost.One : CheapestAfter(a, b))
            );
            _cheapestUnpaired[a] = Cheapest(0, a, a) with { Vertex = 0 };
        }
    }

    public Cost Via(int before, int last, int next) =>
        Array.BinarySearch(_targets[last], next) is var index and >= 0
            ? _costs[last][index] * Turn(before, last, next)
            : Cost.Zero;

    public Cost Cheapest(int before, int last, int skipped)
    {
        Cost best = Cost.Zero;
        for (int i = 0; i < _targets[last].Length; i++)
        {
            int next = _targets[last][i];
            if (
                next > skipped
                && _costs[last][i].Amount < best.Amount
                && _costs[last][i] * Turn(before, last, next) is var cost
                && cost.Amount < best.Amount
            )
            {
                best = cost with { Vertex = next };
            }
        }

        return best;
    }

    private Cost CheapestAfter(int a, int b) =>
        _targets[b].Length > MostStepsToPair ? _cheapestUnpaired[b] : Cheapest(a, b, b) with { Vertex = 0 };

    /// <summary>A step may skip the first vertex that is reached without doubt only if that vertex's own step is doubted.</summary>
    private IEnumerable<int> Targets(int a, DoubtGraph mirrored)
    {
        int sure = a + 1;
        while (sure < _end && _graph.Q(a, sure) > 0)
        {
            sure++;
        }

        return Enumerable
            .Range(a + 1, sure - a)
            .Concat(sure < _end ? Enumerable.Reverse(mirrored.Into(_end - sure)).Select(edge => _end - edge.From) : []);
    }

    private Cost Step(int a, int b, DoubtGraph mirrored)
    {
        if (a == 0 || b == _end)
        {
            return (a == 0 ? _graph.Into(b) : mirrored.Into(_end - a)).Aggregate(
                Cost.Of(a == 0 ? _graph.P(b) : 1),
                (cost, edge) => cost * Cost.Of(edge.Doubt)
            );
        }

        Cost step = Cost.Of(1 - _graph.Q(a, b));
        for (
            int t = a + 1;
            t < b && !step.IsZero;
            t = t - a == DetoursAtEachEnd ? Math.Max(t + 1, b - DetoursAtEachEnd) : t + 1
        )
        {
            double first = _graph.Q(a, t);
            step *= Cost.Of(first + ((1 - first) * _graph.Q(t, b)));
        }

        return step;
    }

    /// <summary>The last vertex must fire. An inner one must fire, or else the edge that skips it must be blocked.</summary>
    private Cost Turn(int before, int last, int next) =>
        before == 0 || _targets[last].Length > MostStepsToPair
            ? Cost.One
            : Cost.Of(_graph.P(last) + (next == _end ? 0 : (1 - _graph.P(last)) * _graph.Q(before, next)));
}
