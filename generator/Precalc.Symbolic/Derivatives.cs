namespace Precalc.Symbolic;

/// <summary>
/// Reverse-mode differentiation. It adds at most four operations to a graph for each that the root needs.
/// </summary>
/// <remarks>
/// The adjoint of a node is the derivative of the root by that node. Nodes come after their operands, so one pass from
/// the root down knows each adjoint in full before it passes it on to the operands.
/// </remarks>
public static class Derivatives
{
    /// <summary>
    /// The derivatives of a root by the variables from 0 up to a count, each times <paramref name="seed"/>.
    /// </summary>
    public static int[] Of(ExpressionGraph graph, int root, int variableCount, int seed = ExpressionGraph.One)
    {
        // What an adjoint gains and what it loses are summed apart, so that it takes one subtraction at most.
        // All three arrays start as node 0, which is the constant 0.
        int[] gains = new int[root + 1];
        int[] losses = new int[root + 1];
        int[] derivatives = new int[variableCount];
        gains[root] = seed;
        for (int node = root; node >= 0; node--)
        {
            (Operation operation, int a, int b, _) = graph[node];
            int adjoint = graph.Subtract(gains[node], losses[node]);
            if (
                (graph.Names.GetValueOrDefault(node) ?? graph.Labels.GetValueOrDefault(node)) is string name
                && !graph[adjoint].IsLeaf
            )
            {
                graph.Labels.TryAdd(adjoint, $"by_{name}");
            }

            switch (operation)
            {
                case Operation.Variable when a < variableCount:
                    derivatives[a] = adjoint;
                    break;
                case Operation.Add:
                    gains[a] = graph.Add(gains[a], adjoint);
                    gains[b] = graph.Add(gains[b], adjoint);
                    break;
                case Operation.Subtract:
                    gains[a] = graph.Add(gains[a], adjoint);
                    losses[b] = graph.Add(losses[b], adjoint);
                    break;
                case Operation.Multiply:
                    gains[a] = graph.Add(gains[a], graph.Multiply(adjoint, b));
                    gains[b] = graph.Add(gains[b], graph.Multiply(adjoint, a));
                    break;
            }
        }

        return derivatives;
    }
}
