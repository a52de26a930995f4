namespace Precalc.Symbolic;

/// <summary>
/// The live operations of a graph in the order of execution, with multiply-adds fused. Every back end reads this.
/// </summary>
public sealed class StraightLineProgram
{
    private readonly Node[] _nodes;

    private StraightLineProgram(ExpressionGraph graph, int[] outputs, Node[] nodes, List<int> order)
    {
        Graph = graph;
        Outputs = outputs;
        Order = order;
        _nodes = nodes;
    }

    public ExpressionGraph Graph { get; }

    public int[] Outputs { get; }

    /// <summary>The nodes to compute, each after its operands. Leaves are not among them.</summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>The nodes of <see cref="Order"/> that are arithmetic, and not merely a guard against rounding.</summary>
    public IEnumerable<int> Arithmetic => Order.Where(node => _nodes[node].Operation != Operation.AtMost);

    /// <summary>A node of the graph, or the multiply-add that has taken its place.</summary>
    public Node this[int node] => _nodes[node];

    public static StraightLineProgram Schedule(ExpressionGraph graph, int[] outputs)
    {
        int[] uses = graph.CountUses(outputs);
        Node[] nodes = [.. Enumerable.Range(0, graph.Count).Select(node => Fuse(graph[node], graph, uses))];
        return new StraightLineProgram(graph, outputs, nodes, DepthFirstOrder(nodes, outputs));
    }

    /// <summary>A sum takes in a product that nothing else uses and that has no name to be shown.</summary>
    private static Node Fuse(Node node, ExpressionGraph graph, int[] uses)
    {
        if (node.Operation != Operation.Add)
        {
            return node;
        }

        if (IsPrivateProduct(node.B))
        {
            return MultiplyAdd(product: node.B, addend: node.A);
        }

        return IsPrivateProduct(node.A) ? MultiplyAdd(product: node.A, addend: node.B) : node;

        bool IsPrivateProduct(int operand) =>
            graph[operand].Operation == Operation.Multiply && uses[operand] == 1 && !graph.Names.ContainsKey(operand);

        Node MultiplyAdd(int product, int addend) =>
            new(Operation.MultiplyAdd, graph[product].A, graph[product].B, addend);
    }

    /// <summary>
    /// From each output in turn, so that most values are used as soon as they are made. A graph can be too deep to
    /// recurse.
    /// </summary>
    private static List<int> DepthFirstOrder(Node[] nodes, int[] outputs)
    {
        List<int> order = [];
        bool[] isDone = Array.ConvertAll(nodes, node => node.IsLeaf);
        var pending = new Stack<int>(Enumerable.Reverse(outputs));
        while (pending.TryPeek(out int node))
        {
            int? oldestMissing = nodes[node].Operands.Where(operand => !isDone[operand]).Min(operand => (int?)operand);
            if (oldestMissing is int missing)
            {
                pending.Push(missing);
                continue;
            }

            pending.Pop();
            if (!isDone[node])
            {
                isDone[node] = true;
                order.Add(node);
            }
        }

        return order;
    }
}
