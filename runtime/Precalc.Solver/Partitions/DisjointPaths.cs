using Precalc.Recurrences.Graphs;
using Precalc.Solver.Work;

namespace Precalc.Solver.Partitions;

/// <summary>Paths that share no vertex and have the greatest joint plausibility, as a flow of least cost.</summary>
/// <remarks>
/// Each vertex is an arc that one path can use, and earns −ln(1 − p). A step costs −ln(1 − q). Paths are added by shortest
/// augmentations while they gain anything, with potentials so that Dijkstra's algorithm applies. From each vertex, only
/// the nearest steps and the nearest undoubted ones are offered.
/// </remarks>
internal sealed class DisjointPaths
{
    public const int NoPath = -1;

    private const int NearestSteps = 24;
    private const int NearestUndoubtedSteps = 4;
    private const double SmallDoubt = 0.1;

    /// <summary>Stands for the infinite cost of a certainty.</summary>
    private const double MostCost = 100;

    /// <summary>A gain below this is rounding.</summary>
    private const double LeastGain = 1e-9;

    // Vertex v is entered at node 2v − 1 and left at node 2v. So nodes are in time order, from the source to the sink.
    private const int Source = 0;

    /// <summary>Arc i and arc i xor 1 are each other's reverse, and just one of the two is open.</summary>
    private readonly List<Arc> _arcs = [];

    private readonly List<int>[] _arcsOutOf;
    private readonly double[] _potentials;

    private DisjointPaths(DoubtGraph graph)
    {
        int n = graph.VertexCount;
        _arcsOutOf = [.. Enumerable.Range(0, (2 * n) + 2).Select(_ => new List<int>())];
        _potentials = new double[_arcsOutOf.Length];
        for (int vertex = 1; vertex <= n; vertex++)
        {
            Add(Source, Entry(vertex), cost: 0);
            Add(Entry(vertex), Exit(vertex), -CostOf(graph.P(vertex)));
            AddStepsFrom(graph, vertex);
            Add(Exit(vertex), Sink, cost: 0);
        }
    }

    private int Sink => _arcsOutOf.Length - 1;

    /// <summary>For each vertex in turn, its path counted from 0, or <see cref="NoPath"/>.</summary>
    public static int[] Find(DoubtGraph graph, int mostPaths, WorkBudget budget)
    {
        int[] labels = [.. Enumerable.Repeat(NoPath, graph.VertexCount)];
        if (!budget.CanAfford((long)NearestSteps * graph.VertexCount))
        {
            return labels;
        }

        var flow = new DisjointPaths(graph);
        int paths = 0;
        while (paths < mostPaths && !budget.IsSpent && flow.TryAddPath())
        {
            paths++;
        }

        foreach ((int path, int start) in flow.NodesFedBy(Source).Index())
        {
            for (int entry = start; entry != flow.Sink; entry = flow.NodesFedBy(entry + 1).Single())
            {
                labels[entry / 2] = path;
            }
        }

        return labels;
    }

    private static int Entry(int vertex) => (2 * vertex) - 1;

    private static int Exit(int vertex) => 2 * vertex;

    private static double CostOf(double mass) => Math.Min(MostCost, -Math.Log(1 - mass));

    private void AddStepsFrom(DoubtGraph graph, int from)
    {
        int undoubted = 0;
        for (int to = from + 1; to <= graph.VertexCount; to++)
        {
            bool isNear = to - from <= NearestSteps;
            if (!isNear && undoubted >= NearestUndoubtedSteps)
            {
                return;
            }

            double doubt = graph.Q(from, to);
            undoubted += doubt < SmallDoubt ? 1 : 0;
            if (isNear || doubt < SmallDoubt)
            {
                Add(Exit(from), Entry(to), CostOf(doubt));
            }
        }
    }

    /// <summary>Arcs come in time order, so the potentials become the distances from the source.</summary>
    private void Add(int from, int to, double cost)
    {
        _arcsOutOf[from].Add(_arcs.Count);
        _arcs.Add(new Arc(to, cost, IsOpen: true));
        _arcsOutOf[to].Add(_arcs.Count);
        _arcs.Add(new Arc(from, -cost, IsOpen: false));
        _potentials[to] = Math.Min(_potentials[to], _potentials[from] + cost);
    }

    private IEnumerable<int> NodesFedBy(int node) =>
        _arcsOutOf[node].Select(arc => _arcs[arc]).Where(arc => arc.To > node && !arc.IsOpen).Select(arc => arc.To);

    private bool TryAddPath()
    {
        (double[] distances, int[] arcInto) = ShortestRoutes();
        double cost = distances[Sink] + _potentials[Sink] - _potentials[Source];
        if (cost > -LeastGain)
        {
            return false;
        }

        for (int node = 0; node < distances.Length; node++)
        {
            _potentials[node] += Math.Min(distances[node], distances[Sink]);
        }

        for (int node = Sink; node != Source; node = _arcs[arcInto[node] ^ 1].To)
        {
            int arc = arcInto[node];
            _arcs[arc] = _arcs[arc] with { IsOpen = false };
            _arcs[arc ^ 1] = _arcs[arc ^ 1] with { IsOpen = true };
        }

        return true;
    }

    private (double[] Distances, int[] ArcInto) ShortestRoutes()
    {
        double[] distances = [0, .. Enumerable.Repeat(double.PositiveInfinity, Sink)];
        int[] arcInto = new int[distances.Length];
        var queue = new PriorityQueue<int, double>([(Source, 0)]);
        while (queue.TryDequeue(out int node, out double distance))
        {
            if (distance > distances[node])
            {
                continue;
            }

            foreach (int index in _arcsOutOf[node])
            {
                // Rounding may leave a reduced cost just below 0.
                Arc arc = _arcs[index];
                double further = distance + Math.Max(0, arc.Cost + _potentials[node] - _potentials[arc.To]);
                if (arc.IsOpen && further < distances[arc.To])
                {
                    distances[arc.To] = further;
                    arcInto[arc.To] = index;
                    queue.Enqueue(arc.To, further);
                }
            }
        }

        return (distances, arcInto);
    }

    private readonly record struct Arc(int To, double Cost, bool IsOpen);
}
