using System.Globalization;
using System.Numerics;
using Fractions;

namespace Precalc.Symbolic;

/// <summary>Prints a node on one line, with only the brackets it needs. A node for which <c>nameOf</c> has a name is printed as that.</summary>
internal sealed class FormulaPrinter(ExpressionGraph graph, Func<int, string?> nameOf, string times)
{
    private readonly Dictionary<int, double> _sizes = [];

    /// <summary>Plain decimal digits. Every constant comes from decimals and doubles, so they end.</summary>
    public static string Number(Fraction value)
    {
        var scaled = Fraction.Abs(value);
        int places = 0;
        for (; !scaled.Denominator.IsOne; places++)
        {
            scaled *= 10;
        }

        string digits = BigInteger
            .Abs(scaled.Numerator)
            .ToString(CultureInfo.InvariantCulture)
            .PadLeft(places + 1, '0');
        return places == 0 ? digits : digits.Insert(digits.Length - places, ".");
    }

    /// <summary>The number of symbols that <see cref="Define"/> would print, but for the 1 of a complement.</summary>
    public double Size(int node)
    {
        if (!_sizes.TryGetValue(node, out double size))
        {
            _sizes[node] = size = graph[node].IsLeaf
                ? 1
                : graph[node]
                    .Operands.Sum(x =>
                        x == ExpressionGraph.One ? 0
                        : nameOf(x) is null ? Size(x)
                        : 1
                    );
        }

        return size;
    }

    /// <summary>The node written out, even if it has a name.</summary>
    public string Define(int node) =>
        graph[node].Operation switch
        {
            Operation.Constant => Number(graph.ValueOf(node)),
            Operation.Variable => nameOf(node)!,
            Operation.Subtract => $"{Print(graph[node].A)} - {Bracketed(graph[node].B)}",
            Operation.Multiply => string.Join(times, Flatten(node).OrderBy(FactorOrder).Select(Bracketed)),
            _ => string.Join(" + ", Terms(node)),
        };

    public IEnumerable<string> Terms(int node) =>
        graph[node].Operation == Operation.Add ? Flatten(node).Order().Select(Bracketed) : [Define(node)];

    private string Print(int node) => nameOf(node) ?? Define(node);

    private string Bracketed(int node) =>
        nameOf(node) is null && graph[node].Operation is Operation.Add or Operation.Subtract
            ? $"({Define(node)})"
            : Print(node);

    /// <summary>Constants, then variables and their complements in the variables' order, then the rest.</summary>
    private (int, int) FactorOrder(int node) =>
        graph[graph.ComplementOf(node) ?? node] switch
        {
            { Operation: Operation.Constant } => (0, node),
            { Operation: Operation.Variable, A: var index } => (1, index),
            _ => (2, node),
        };

    private IEnumerable<int> Flatten(int node) =>
        graph[node]
            .Operands.SelectMany(x =>
                nameOf(x) is null && graph[x].Operation == graph[node].Operation ? Flatten(x) : [x]
            );
}
