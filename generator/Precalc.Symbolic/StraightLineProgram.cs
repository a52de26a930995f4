namespace Precalc.Symbolic;

/// <summary>The live operations of a graph in the order of execution, with multiply-adds fused. Every back end reads this.</summary>
internal sealed class StraightLineProgram
{
    private readonly Node[] _nodes;
    private readonly List<int> _order = [];

    public StraightLineProgram(ExpressionGraph graph, int[] outputs)
    {
        (Graph, Outputs) = (graph, outputs);
        int[] uses = graph.CountUses(outputs);
        _nodes = [.. Enumerable.Range(0, graph.Count).Select(node => Fuse(graph[node], uses))];
        Schedule();
    }

    public ExpressionGraph Graph { get; }

    public int[] Outputs { get; }

    /// <summary>The nodes to compute, each after its operands. Leaves are not among them.</summary>
    public IReadOnlyList<int> Order => _order;

    public Node this[int node] => _nodes[node];

    private Node Fuse(Node node, int[] uses)
    {
        return node.Operation != Operation.Add ? node
            : IsPrivateProduct(node.B) ? new Node(Operation.MultiplyAdd, Graph[node.B].A, Graph[node.B].B, node.A)
            : IsPrivateProduct(node.A) ? new Node(Operation.MultiplyAdd, Graph[node.A].A, Graph[node.A].B, node.B)
            : node;

        bool IsPrivateProduct(int operand) =>
            Graph[operand].Operation == Operation.Multiply && uses[operand] == 1 && !Graph.Names.ContainsKey(operand);
    }

    /// <summary>Depth first from each output, so that most values are used as soon as they are made.</summary>
    private void Schedule()
    {
        bool[] done = [.. _nodes.Select(node => node.IsLeaf)];
        var pending = new Stack<int>(Enumerable.Reverse(Outputs));
        while (pending.TryPeek(out int node))
        {
            int missing = _nodes[node].Operands.Where(operand => !done[operand]).DefaultIfEmpty(-1).Min();
            if (missing >= 0)
            {
                pending.Push(missing);
            }
            else if (!done[pending.Pop()])
            {
                done[node] = true;
                _order.Add(node);
            }
        }
    }
}
