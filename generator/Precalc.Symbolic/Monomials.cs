using Fractions;
using Polynomial = System.Collections.Generic.Dictionary<string, Fractions.Fraction>;

namespace Precalc.Symbolic;

/// <summary>Multiplies a node out, for reading.</summary>
/// <remarks>
/// A polynomial maps each monomial to its coefficient. A monomial is a sorted string, with the index of each of its
/// variables as a character, which makes it cheap to hash and to compare.
/// </remarks>
public sealed class Monomials(ExpressionGraph graph, int maxTerms)
{
    private readonly Dictionary<int, Polynomial?> _known = [];

    /// <summary>The coefficient of each monomial, or null if some step has too many.</summary>
    public Polynomial? Of(int node)
    {
        if (!_known.TryGetValue(node, out Polynomial? polynomial))
        {
            polynomial = MultiplyOut(node);
            _known[node] = polynomial;
        }

        return polynomial;
    }

    private static IEnumerable<Term> TermsOf(Polynomial polynomial) =>
        polynomial.Select(pair => new Term(pair.Key, pair.Value));

    private Polynomial? MultiplyOut(int node)
    {
        (Operation operation, int a, int b, _) = graph[node];
        if (operation == Operation.Constant)
        {
            return Collect([new Term("", graph.ValueOf(node))]);
        }

        if (operation == Operation.Variable)
        {
            return Collect([new Term($"{(char)a}", Fraction.One)]);
        }

        if (Of(a) is not Polynomial left || Of(b) is not Polynomial right)
        {
            return null;
        }

        return Collect(
            operation switch
            {
                Operation.Add => TermsOf(left).Concat(TermsOf(right)),
                Operation.Subtract => TermsOf(left).Concat(TermsOf(right).Select(term => term.Negated())),
                _ => TermsOf(left).SelectMany(term => TermsOf(right).Select(term.Times)),
            }
        );
    }

    private Polynomial? Collect(IEnumerable<Term> terms)
    {
        Polynomial sums = [];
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

    private readonly record struct Term(string Monomial, Fraction Coefficient)
    {
        public Term Negated() => new(Monomial, -Coefficient);

        public Term Times(Term other) =>
            new(string.Concat((Monomial + other.Monomial).Order()), Coefficient * other.Coefficient);
    }
}
