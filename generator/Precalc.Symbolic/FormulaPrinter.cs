using System.Globalization;
using System.Numerics;
using Fractions;

namespace Precalc.Symbolic;

/// <summary>Prints a node as mathematics on one line, with only the brackets it needs.</summary>
/// <param name="graph">The expressions.</param>
/// <param name="nameOf">
/// The name of each variable, and of any other node that is to be printed as a name. Otherwise null.
/// </param>
public sealed class FormulaPrinter(ExpressionGraph graph, Func<int, string?> nameOf)
{
    /// <summary>A graph written out as a tree can be larger than any integer.</summary>
    private readonly Dictionary<int, double> _sizes = [];

    private enum FactorKind
    {
        Constant,
        VariableOrComplement,
        Other,
    }

    /// <summary>
    /// Plain decimal digits, without a sign. Every constant comes from decimals and doubles, so they end.
    /// </summary>
    public static string Number(Fraction value)
    {
        var shifted = Fraction.Abs(value);
        int places = 0;
        while (!shifted.Denominator.IsOne)
        {
            shifted *= 10;
            places++;
        }

        string digits = BigInteger
            .Abs(shifted.Numerator)
            .ToString(CultureInfo.InvariantCulture)
            .PadLeft(places + 1, '0');
        return places == 0 ? digits : digits.Insert(digits.Length - places, ".");
    }

    /// <summary>The number of symbols that <see cref="Define"/> would print, but for the 1 of a complement.</summary>
    public double Size(int node)
    {
        if (!_sizes.TryGetValue(node, out double size))
        {
            size = graph[node].IsLeaf ? 1 : Operands(node).Sum(SizeAsOperand);
            _sizes[node] = size;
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
            Operation.Multiply => string.Join('*', Operands(node).OrderBy(FactorOrder).Select(Bracketed)),
            _ => string.Join(" + ", Operands(node).Order().Select(Bracketed)),
        };

    /// <summary>The operands of a nested sum or product, flattened down to the nodes that have names.</summary>
    public List<int> Operands(int node) => graph.Flatten(node, HasName);

    private bool HasName(int node) => nameOf(node) is not null;

    private double SizeAsOperand(int node)
    {
        if (node == ExpressionGraph.One)
        {
            return 0;
        }

        return HasName(node) ? 1 : Size(node);
    }

    private string Print(int node) => nameOf(node) ?? Define(node);

    private string Bracketed(int node)
    {
        bool isSumOrDifference = graph[node].Operation is Operation.Add or Operation.Subtract;
        return isSumOrDifference && !HasName(node) ? $"({Define(node)})" : Print(node);
    }

    /// <summary>Constants, then variables and their complements in the variables' order, then the rest.</summary>
    private (FactorKind Kind, int Rank) FactorOrder(int node) =>
        graph[graph.ComplementOf(node) ?? node] switch
        {
            { Operation: Operation.Constant } => (FactorKind.Constant, node),
            { Operation: Operation.Variable, A: var index } => (FactorKind.VariableOrComplement, index),
            _ => (FactorKind.Other, node),
        };
}
