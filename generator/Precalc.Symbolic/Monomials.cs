using Fractions;

namespace Precalc.Symbolic;

/// <summary>Multiplies a node out, for reading. A monomial is a sorted string, with the index of each variable as a character.</summary>
internal sealed class Monomials(ExpressionGraph graph, int maxTerms)
{
    private readonly Dictionary<int, Dictionary<string, Fraction>?> _known = [];

    /// <summary>The coefficient of each monomial, or null if some step has too many.</summary>
    public Dictionary<string, Fraction>? Of(int node)
    {
        if (!_known.TryGetValue(node, out Dictionary<string, Fraction>? terms))
        {
            _known[node] = terms = Expand(node);
        }

        return terms;
    }

    private Dictionary<string, Fraction>? Expand(int node)
    {
        Node op = graph[node];
        if (op.IsLeaf)
        {
            return Collect([
                op.Operation == Operation.Constant ? ("", graph.ValueOf(node)) : ($"{(char)op.A}", Fraction.One),
            ]);
        }

        return Of(op.A) is not { } x || Of(op.B) is not { } y
            ? null
            : Collect(
                op.Operation == Operation.Multiply
                    ? from a in x
                    from b in y
                    select (string.Concat((a.Key + b.Key).Order()), a.Value * b.Value)
                    : x.Select(a => (a.Key, a.Value))
                        .Concat(y.Select(b => (b.Key, op.Operation == Operation.Add ? b.Value : -b.Value)))
            );
    }

    private Dictionary<string, Fraction>? Collect(IEnumerable<(string Monomial, Fraction Coefficient)> terms)
    {
        var sums = new Dictionary<string, Fraction>();
        foreach ((string monomial, Fraction coefficient) in terms)
        {
            sums[monomial] = sums.GetValueOrDefault(monomial, Fraction.Zero) + coefficient;
            if (sums.Count > maxTerms)
            {
                return null;
            }
        }

        return sums.Where(term => !term.Value.IsZero).ToDictionary();
    }
}
