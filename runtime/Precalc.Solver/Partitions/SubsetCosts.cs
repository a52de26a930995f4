using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;
using Precalc.Solver.Work;
using Precalc.Vectors;

namespace Precalc.Solver.Partitions;

/// <summary>−ln Z of every set of vertices taken alone. Vertex v is bit v − 1 of a set.</summary>
/// <remarks>
/// A set is its predecessor and one later vertex, so one more step of an <see cref="EndSweep{T}"/> gives its Z. The sets
/// are visited depth first, with one table for each size. That is 3^n / 2 entries in all.
/// </remarks>
internal sealed class SubsetCosts
{
    private readonly DoubtGraph _graph;
    private readonly WorkBudget _budget;
    private readonly double[] _costs;

    /// <summary>The vertices of the set in hand.</summary>
    private readonly int[] _members;

    /// <summary>By the size of the set, the sweep's table. Bit i of an index stands for member i.</summary>
    private readonly Real[][] _ends;

    /// <summary>For each set of members, their edges to the next vertex.</summary>
    private readonly BlockedOpen<Real>[] _edges;

    private SubsetCosts(DoubtGraph graph, WorkBudget budget)
    {
        int n = graph.VertexCount;
        _graph = graph;
        _budget = budget;
        _costs = new double[1 << n];
        _members = new int[n];
        _ends = [.. Enumerable.Range(0, n + 1).Select(size => new Real[1 << size])];
        _edges = new BlockedOpen<Real>[1 << n];
    }

    /// <summary>A set in total conflict costs infinity.</summary>
    public static double[] Of(DoubtGraph graph, WorkBudget budget)
    {
        var costs = new SubsetCosts(graph, budget);
        costs.VisitSupersets(set: 0, size: 0, EndSweep<Real>.Start(Real.One));
        return costs._costs;
    }

    /// <summary>A small conflict has digits that Z has lost.</summary>
    private static double CostOf(EndSweep<Real> sweep) =>
        sweep.Conflict.Value < 0.5 ? -Logarithm.OfOneMinus(sweep.Conflict.Value) : -Math.Log(sweep.Normalizer.Value);

    private void VisitSupersets(int set, int size, EndSweep<Real> sweep)
    {
        _budget.ThrowIfCancelled();
        _costs[set] = CostOf(sweep);
        for (int next = size == 0 ? 1 : _members[size - 1] + 1; next <= _graph.VertexCount; next++)
        {
            _members[size] = next;
            VisitSupersets(set | (1 << (next - 1)), size + 1, Step(sweep, size));
        }
    }

    /// <summary>Fills the table of the next size.</summary>
    private EndSweep<Real> Step(EndSweep<Real> sweep, int size)
    {
        int vertex = _members[size];
        var p = new Real(_graph.P(vertex));
        Real notP = Real.One - p;
        FillEdges(size, vertex);

        Real[] ends = _ends[size];
        Real[] next = _ends[size + 1];
        Division<Real> total = Division<Real>.Zero;
        for (int index = 0; index < ends.Length; index++)
        {
            var division = Division<Real>.Of(ends[index], _edges[index]);
            total = total.Plus(division);
            (next[index], next[ends.Length + index]) = division.IfQuiet(notP);
        }

        next[ends.Length] = sweep.Fired(p, total);
        return sweep.After(p, notP, total);
    }

    private void FillEdges(int size, int vertex)
    {
        _edges[0] = BlockedOpen<Real>.NoRoute;
        for (int member = 0; member < size; member++)
        {
            BlockedOpen<Real> edge = BlockedOpen.OfEdge<Real>(_graph.Q(_members[member], vertex));
            Span<BlockedOpen<Real>> without = _edges.AsSpan(0, 1 << member);
            Span<BlockedOpen<Real>> with = _edges.AsSpan(without.Length, without.Length);
            for (int index = 0; index < without.Length; index++)
            {
                with[index] = without[index].And(edge);
            }
        }
    }
}
