using Fractions;

namespace Precalc.Symbolic;

/// <summary>
/// Copies the live part of a graph into a new one, in canonical form. Nested sums and products become sorted lists,
/// in which constants fold, complements cancel and common factors come out. A shared or named node stays whole, so
/// no work is duplicated and the graph never grows into a tree.
/// </summary>
internal sealed class Simplifier
{
    private readonly ExpressionGraph _source;
    private readonly ExpressionGraph _target = new();
    private readonly int[] _uses;
    private readonly int[] _copies;

    private Simplifier(ExpressionGraph source, int[] roots)
    {
        _source = source;
        _uses = source.CountUses(roots);
        _copies = new int[source.Count];
        Array.Fill(_copies, -1);
    }

    public static (ExpressionGraph Graph, int[] Roots) Simplify(ExpressionGraph graph, int[] roots)
    {
        var simplifier = new Simplifier(graph, roots);
        return (simplifier._target, [.. roots.Select(simplifier.Copy)]);
    }

    private int Copy(int node)
    {
        if (_copies[node] < 0)
        {
            Node old = _source[node];
            _copies[node] = old.Operation switch
            {
                Operation.Constant => _target.Constant(_source.ValueOf(node)),
                Operation.Variable => _target.Variable(old.A),
                Operation.Subtract => _target.Subtract(Copy(old.A), Copy(old.B)),
                Operation.Multiply => Product([.. Flatten(node).Select(Copy)]),
                _ => Sum([.. Flatten(node).Select(FactorsOf)]),
            };
            if (_source.Names.TryGetValue(node, out string? name))
            {
                _target.Names.TryAdd(_copies[node], name);
            }
        }

        return _copies[node];
    }

    private bool Dissolves(int node, Operation into) =>
        _source[node].Operation == into && _uses[node] == 1 && !_source.Names.ContainsKey(node);

    private List<int> FactorsOf(int term) =>
        Dissolves(term, Operation.Multiply) ? [.. Flatten(term).Select(Copy)] : [Copy(term)];

    private List<int> Flatten(int node)
    {
        var operands = new List<int>();
        var pending = new Stack<int>([node]);
        while (pending.TryPop(out int next))
        {
            if (next == node || Dissolves(next, _source[node].Operation))
            {
                pending.Push(_source[next].B);
                pending.Push(_source[next].A);
            }
            else
            {
                operands.Add(next);
            }
        }

        return operands;
    }

    /// <summary>Constants first, so that they meet and fold.</summary>
    private IEnumerable<int> Sorted(IEnumerable<int> nodes) =>
        nodes.OrderBy(node => (_target[node].Operation != Operation.Constant, node));

    private int Product(List<int> factors) => Sorted(factors).Aggregate(ExpressionGraph.One, _target.Multiply);

    private int Sum(List<List<int>> terms)
    {
        while (MostCommonFactor(terms) is int factor)
        {
            List<List<int>> sharing = terms.FindAll(term => term.Contains(factor));
            terms.RemoveAll(term => term.Contains(factor));
            sharing.ForEach(term => term.Remove(factor));
            terms.Add([factor, Sum(sharing)]);
        }

        List<int> addends = [.. terms.Select(Product)];
        foreach (int addend in addends.ToArray())
        {
            if (_target.ComplementOf(addend) is int other && addends.Contains(addend) && addends.Remove(other))
            {
                addends[addends.IndexOf(addend)] = _target.Constant(Fraction.One);
            }
        }

        return Sorted(addends).Aggregate(ExpressionGraph.Zero, _target.Add);
    }

    private int? MostCommonFactor(List<List<int>> terms) =>
        terms
            .SelectMany(term => term.Distinct())
            .Where(factor => _target[factor].Operation != Operation.Constant)
            .CountBy(factor => factor)
            .Where(count => count.Value > 1)
            .OrderBy(count => (-count.Value, count.Key))
            .Select(count => (int?)count.Key)
            .FirstOrDefault();
}
