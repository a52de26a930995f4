using System.Runtime.CompilerServices;
using DecisionDiagrams;

namespace Precalc.Benchmarks;

/// <summary>
/// The rival: a decision diagram of "no path is consistent", flattened to arrays. Nodes are grouped by variable, so the
/// inner loop keeps its mass in a register and has no branch, bounds check or input check.
/// </summary>
internal sealed unsafe class DecisionDiagram
{
    private readonly (int Mass, int End)[] _levels;
    private readonly (int Low, int High)[] _nodes;
    private readonly double[] _values;

    public DecisionDiagram(int n)
    {
        var manager = new DDManager<BDDNode>();
        MassId[] order = [.. MassId.All(n).OrderBy(mass => (mass.To, !mass.IsDoubt, mass.From))];
        Dictionary<MassId, DD> fires = order.ToDictionary(mass => mass, _ => manager.CreateBool().Id());
        Dictionary<int, int> massOf = order.ToDictionary(
            mass => manager.Variable(fires[mass]),
            mass => mass.IndexIn(n)
        );

        // ends[a] says that some consistent path, among the vertices so far, ends at a. Vertex 0 is the empty path.
        List<DD> ends = [manager.True()];
        for (int b = 1; b <= n; b++)
        {
            DD reached = Enumerable
                .Range(1, b - 1)
                .Aggregate(ends[0], (any, a) =>
                    manager.Or(any, manager.And(ends[a], manager.Not(fires[MassId.Doubt(a, b)])))
                );
            ends = [.. ends.Select(end => manager.And(end, manager.Not(fires[MassId.Credibility(b)]))), reached];
        }

        HashSet<DD> inner = [];
        Visit(manager.Not(ends.Aggregate(manager.Or)));
        DD[] sorted = [.. inner.OrderByDescending(manager.Variable)];
        Dictionary<DD, int> places = sorted
            .Prepend(manager.True())
            .Prepend(manager.False())
            .Index()
            .ToDictionary(node => node.Item, node => node.Index);
        _nodes = [.. sorted.Select(node => (places[manager.Low(node)], places[manager.High(node)]))];
        _levels = [.. sorted.GroupBy(manager.Variable).Select(level => (massOf[level.Key], places[level.Last()] - 1))];
        _values = [0, 1, .. new double[sorted.Length]];

        void Visit(DD node)
        {
            if (!node.IsConstant() && inner.Add(node))
            {
                Visit(manager.Low(node));
                Visit(manager.High(node));
            }
        }
    }

    public int NodeCount => _nodes.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Conflict(double[] masses)
    {
        fixed (
            double* values = _values,
                inputs = masses
        )
        fixed ((int Low, int High)* nodes = _nodes)
        {
            nint i = 0;
            foreach ((int mass, int end) in _levels)
            {
                double yes = inputs[mass],
                    no = 1 - yes;
                for (; i < end; i++)
                {
                    values[i + 2] = double.MultiplyAddEstimate(
                        values[(uint)nodes[i].High],
                        yes,
                        values[(uint)nodes[i].Low] * no
                    );
                }
            }

            return values[i + 1];
        }
    }
}
