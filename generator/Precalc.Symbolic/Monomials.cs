using Fractions;
using Polynomial = System.Collections.Generic.Dictionary<string, Fractions.Fraction>;

namespace Precalc.Symbolic;

/// <summary>Multiplies a node out, for reading.</summary>
/// <remarks>
/// A polynomial maps each monomial to its coefficient. A monomial is a sorted string, with the rank of each of its
/// variables as a character, which makes it cheap to hash and to compare.
/// </remarks>
public sealed class Monomials(ExpressionGraph graph, int maxTerms)
{
    private readonly Dictionary<int, Polynomial> _known = [];

    private readonly int[] _variables =
    [
        .. Enumerable
            .Range(0, graph.Count)
            .Where(node => graph[node].Operation == Operation.Variable)
            .Select(node => graph[node].A)
            .Order(),
    ];

    /// <summary>The variables and the coefficient of each monomial, by degree. Null if some step has too many.</summary>
    public IEnumerable<(int[] Variables, Fraction Coefficient)>? Of(int root)
    {
        int[] uses = graph.CountUses([root]);
        foreach (int node in Enumerable.Range(0, root + 1).Where(node => uses[node] > 0))
        {
            if (MultiplyOut(node) is not Polynomial polynomial)
            {
                return null;
            }

            _known[node] = polynomial;
        }

        return _known[root]
            .OrderBy(term => term.Key.Length)
            .ThenBy(term => term.Key, StringComparer.Ordinal)
            .Select(term => (term.Key.Select(rank => _variables[rank]).ToArray(), term.Value));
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
            return Collect([new Term($"{checked((char)Array.BinarySearch(_variables, a))}", Fraction.One)]);
        }

        Polynomial left = _known[a];
        Polynomial right = _known[b];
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
