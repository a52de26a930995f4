using Fractions;

namespace Precalc.Symbolic;

/// <summary>Rewrites an expression without the leftovers that a person would cross out.</summary>
/// <remarks>
/// From the leaves up, each sum is taken as a list of terms, and each term as a coefficient and a sorted list of
/// factors. Equal terms are added, r·x + r·(1 − x) becomes r, and what all terms have in common moves in front. Since
/// the order is fixed, equal results are one node, which lets the sums above them cancel in turn. This is for reading:
/// <see cref="Simplifier"/> is for computing.
/// </remarks>
public sealed class Factoriser(ExpressionGraph source)
{
    private readonly Dictionary<int, int> _rewritten = [];
    private readonly HashSet<int> _whole = [];

    /// <summary>Where the results are.</summary>
    public ExpressionGraph Graph { get; } = new();

    /// <param name="root">A node of the source.</param>
    /// <param name="isCandidate">Whether a node of the source may be printed as a name.</param>
    /// <param name="staysWhole">
    /// Given a candidate and what it has become, whether it is. It is then never taken apart.
    /// </param>
    public int Rewrite(int root, Func<int, bool> isCandidate, Func<int, int, bool> staysWhole)
    {
        foreach ((int node, List<int> operands) in OperandsFirst(root, isCandidate))
        {
            int result = Rebuild(node, operands.ConvertAll(operand => _rewritten[operand]));
            _rewritten[node] = result;
            if (isCandidate(node) && staysWhole(node, result))
            {
                _whole.Add(result);
            }
        }

        return _rewritten[root];
    }

    private SortedDictionary<int, List<int>> OperandsFirst(int root, Func<int, bool> isCandidate)
    {
        SortedDictionary<int, List<int>> operandsOf = [];
        Stack<int> waiting = new([root]);
        while (waiting.TryPop(out int node))
        {
            if (!operandsOf.ContainsKey(node))
            {
                operandsOf[node] = source.Flatten(node, isCandidate);
                operandsOf[node].ForEach(waiting.Push);
            }
        }

        return operandsOf;
    }

    private int Rebuild(int node, List<int> operands) =>
        source[node].Operation switch
        {
            Operation.Constant => Graph.Constant(source.ValueOf(node)),
            Operation.Variable => Graph.Variable(source[node].A),
            Operation.Subtract => Graph.Subtract(operands[0], operands[1]),
            Operation.Multiply => NodeOf(ProductOf(operands)),
            _ => Sum(operands),
        };

    private int Sum(IEnumerable<int> addends)
    {
        List<Term> terms = WithoutCancelling(addends);
        if (terms.Count <= 1)
        {
            return terms.Count == 0 ? ExpressionGraph.Zero : NodeOf(terms[0]);
        }

        bool sharesCoefficient = terms.TrueForAll(term => term.Coefficient == terms[0].Coefficient);
        var common = new Term(
            sharesCoefficient ? terms[0].Coefficient : Fraction.One,
            [.. terms[0].Factors.Where(factor => terms.TrueForAll(term => term.Factors.Contains(factor)))]
        );
        if (common.Factors.Length == 0 && common.Coefficient == Fraction.One)
        {
            return terms.Select(NodeOf).Order().Aggregate(Graph.Add);
        }

        int rest = Sum(terms.Select(term => NodeOf(term.Over(common))));
        return NodeOf(common.Times(ProductOf([rest])));
    }

    private List<Term> WithoutCancelling(IEnumerable<int> addends)
    {
        OrderedDictionary<int[], Fraction> kept = new(Term.SameFactors);
        Queue<int> waiting = new(addends);
        do
        {
            while (waiting.TryDequeue(out int addend))
            {
                foreach (Term term in Operands(addend, Operation.Add).Select(node => ProductOf([node])))
                {
                    kept[term.Factors] = kept.GetValueOrDefault(term.Factors, Fraction.Zero) + term.Coefficient;
                }
            }

            if (TakeComplementaryPair(kept) is Term sum)
            {
                waiting.Enqueue(NodeOf(sum));
            }
        } while (waiting.Count > 0);

        return [.. kept.Where(term => !term.Value.IsZero).Select(term => new Term(term.Value, term.Key))];
    }

    /// <summary>Removes some r·(1 − x) and r·x, and returns r.</summary>
    private Term? TakeComplementaryPair(OrderedDictionary<int[], Fraction> terms)
    {
        foreach ((int[] factors, Fraction coefficient) in terms)
        {
            foreach (int factor in factors)
            {
                if (Graph.ComplementOf(factor) is not int opposite)
                {
                    continue;
                }

                Term rest = new Term(coefficient, factors).Over(new Term(Fraction.One, [factor]));
                Term partner = rest.Times(ProductOf([opposite]));
                if (terms.TryGetValue(partner.Factors, out Fraction found) && found == partner.Coefficient)
                {
                    terms.Remove(factors);
                    terms.Remove(partner.Factors);
                    return rest;
                }
            }
        }

        return null;
    }

    private Term ProductOf(List<int> nodes)
    {
        ILookup<bool, int> byIsConstant = nodes
            .SelectMany(node => Operands(node, Operation.Multiply))
            .ToLookup(factor => Graph[factor].Operation == Operation.Constant);
        Fraction coefficient = byIsConstant[true].Select(Graph.ValueOf).Aggregate(Fraction.One, (x, y) => x * y);
        return new Term(coefficient, [.. byIsConstant[false].Order()]);
    }

    private List<int> Operands(int node, Operation operation) =>
        Graph[node].Operation == operation && !_whole.Contains(node) ? Graph.Flatten(node, _whole.Contains) : [node];

    private int NodeOf(Term term) => term.Factors.Aggregate(Graph.Constant(term.Coefficient), Graph.Multiply);

    private sealed record Term(Fraction Coefficient, int[] Factors)
    {
        public static readonly IEqualityComparer<int[]> SameFactors = EqualityComparer<int[]>.Create(
            (x, y) => x.AsSpan().SequenceEqual(y),
            factors => factors.Aggregate(0, HashCode.Combine)
        );

        public Term Times(Term other) =>
            new(Coefficient * other.Coefficient, [.. Factors.Concat(other.Factors).Order()]);

        public Term Over(Term divisor)
        {
            List<int> left = [.. Factors];
            Array.ForEach(divisor.Factors, factor => left.Remove(factor));
            return new Term(Coefficient / divisor.Coefficient, [.. left]);
        }
    }
}
