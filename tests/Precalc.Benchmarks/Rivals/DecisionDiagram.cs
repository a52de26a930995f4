using System.Runtime.CompilerServices;
using DecisionDiagrams;

namespace Precalc.Benchmarks.Rivals;

/// <summary>
/// The rival: a decision diagram of "no path is consistent", flattened to arrays. Nodes are grouped by variable, so the
/// inner loop keeps its mass in a register and has no branch, bounds check or input check.
/// </summary>
internal sealed unsafe class DecisionDiagram
{
    /// <summary>The values start with those of false and true.</summary>
    private const int Terminals = 2;

    /// <summary>For each variable from the last to the first: its mass, and the end of its nodes.</summary>
    private readonly (int Mass, int End)[] _levels;

    /// <summary>The places of each node's children among the values.</summary>
    private readonly (int Low, int High)[] _nodes;

    private readonly double[] _values;

    private DecisionDiagram((int Mass, int End)[] levels, (int Low, int High)[] nodes)
    {
        _levels = levels;
        _nodes = nodes;
        _values = [0, 1, .. new double[nodes.Length]];
    }

    public int NodeCount => _nodes.Length;

    public static DecisionDiagram Build(int n)
    {
        // The edges into a vertex, and then the vertex: the order that keeps the diagram small.
        var manager = new DDManager<BDDNode>();
        MassId[] order = [.. MassId.All(n).OrderBy(mass => (mass.To, !mass.IsDoubt, mass.From))];
        Dictionary<MassId, DD> fires = order.ToDictionary(mass => mass, _ => manager.CreateBool().Id());
        Dictionary<int, int> massOfVariable = order.ToDictionary(
            mass => manager.Variable(fires[mass]),
            mass => mass.IndexIn(n)
        );

        HashSet<DD> inner = [];
        CollectInnerNodes(NoConsistentPath(n, fires, manager), manager, inner);
        DD[] childrenFirst = [.. inner.OrderByDescending(manager.Variable)];
        DD[] values = [manager.False(), manager.True(), .. childrenFirst];
        Dictionary<DD, int> places = values.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return new DecisionDiagram(
            [
                .. childrenFirst
                    .GroupBy(manager.Variable)
                    .Select(level => (massOfVariable[level.Key], places[level.Last()] - Terminals + 1)),
            ],
            [.. childrenFirst.Select(node => (places[manager.Low(node)], places[manager.High(node)]))]
        );
    }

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
                double yes = inputs[mass];
                double no = 1 - yes;
                for (; i < end; i++)
                {
                    values[i + Terminals] = double.MultiplyAddEstimate(
                        values[(uint)nodes[i].High],
                        yes,
                        values[(uint)nodes[i].Low] * no
                    );
                }
            }

            // The root is the last node.
            return values[i + Terminals - 1];
        }
    }

    private static DD NoConsistentPath(int n, Dictionary<MassId, DD> fires, DDManager<BDDNode> manager)
    {
        // endsAt[a] says that some consistent path, among the vertices so far, ends at a. Vertex 0 is the empty path.
        List<DD> endsAt = [manager.True()];
        for (int b = 1; b <= n; b++)
        {
            DD reached = endsAt[0];
            for (int a = 1; a < b; a++)
            {
                reached = manager.Or(reached, manager.And(endsAt[a], manager.Not(fires[MassId.Doubt(a, b)])));
            }

            DD quiet = manager.Not(fires[MassId.Credibility(b)]);
            endsAt = [.. endsAt.Select(end => manager.And(end, quiet)), reached];
        }

        return manager.Not(endsAt.Aggregate(manager.Or));
    }

    private static void CollectInnerNodes(DD node, DDManager<BDDNode> manager, HashSet<DD> inner)
    {
        if (!node.IsConstant() && inner.Add(node))
        {
            CollectInnerNodes(manager.Low(node), manager, inner);
            CollectInnerNodes(manager.High(node), manager, inner);
        }
    }
}
