namespace Precalc.Symbolic;

/// <summary>Copies the live part of a graph into a new one, in canonical form.</summary>
/// <remarks>
/// Nested sums and products become sorted lists, in which constants fold, x + (1 − x) cancels, and common factors come
/// out. Two rules protect what matters. A shared or named node stays whole, so no work is duplicated and the graph
/// never grows into a tree. And nothing is multiplied out or turned into a subtraction, so a sum of non-negative terms
/// stays one.
/// </remarks>
public sealed class Simplifier
{
    private readonly ExpressionGraph _source;
    private readonly ExpressionGraph _target = new();
    private readonly int[] _uses;

    /// <summary>The node of the target for each one of the source that has been copied.</summary>
    private readonly int?[] _copies;

    private Simplifier(ExpressionGraph source, int[] uses)
    {
        _source = source;
        _uses = uses;
        _copies = new int?[source.Count];
    }

    public static (ExpressionGraph Graph, int[] Roots) Simplify(ExpressionGraph graph, int[] roots)
    {
        var simplifier = new Simplifier(graph, graph.CountUses(roots));
        return (simplifier._target, Array.ConvertAll(roots, simplifier.Copy));
    }

    private int Copy(int node)
    {
        if (_copies[node] is int known)
        {
            return known;
        }

        Node original = _source[node];
        int copy = original.Operation switch
        {
            Operation.Constant => _target.Constant(_source.ValueOf(node)),
            Operation.Variable => _target.Variable(original.A),
            Operation.Subtract => _target.Subtract(Copy(original.A), Copy(original.B)),
            Operation.AtMost => _target.AtMost(Copy(original.A), Copy(original.B)),
            Operation.Larger => _target.Larger(Copy(original.A), Copy(original.B)),
            Operation.Multiply => Product(Flatten(node).ConvertAll(Copy)),
            _ => Sum(Flatten(node).ConvertAll(CopyFactors)),
        };
        if (_source.Names.TryGetValue(node, out string? name))
        {
            _target.Names.TryAdd(copy, name);
        }

        if (_source.Labels.TryGetValue(node, out string? label))
        {
            _target.Labels.TryAdd(copy, label);
        }

        _copies[node] = copy;
        return copy;
    }

    private List<int> CopyFactors(int term) =>
        Dissolves(term, Operation.Multiply) ? Flatten(term).ConvertAll(Copy) : [Copy(term)];

    /// <summary>Whether a node may give up its operands to a list of this operation.</summary>
    private bool Dissolves(int node, Operation into) =>
        _source[node].Operation == into && _uses[node] == 1 && !_source.Names.ContainsKey(node);

    /// <summary>The operands of a nested sum or product in the source, from left to right.</summary>
    private List<int> Flatten(int node)
    {
        List<int> operands = [];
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
    private IEnumerable<int> Sorted(IEnumerable<int> nodes) => nodes.OrderBy(node => (!IsConstant(node), node));

    private bool IsConstant(int node) => _target[node].Operation == Operation.Constant;

    private int Product(List<int> factors) => Sorted(factors).Aggregate(ExpressionGraph.One, _target.Multiply);

    /// <summary>Each term is a list of factors.</summary>
    private int Sum(List<List<int>> terms)
    {
        while (MostCommonFactor(terms) is int factor)
        {
            TakeOut(factor, terms);
        }

        List<int> addends = terms.ConvertAll(Product);
        CancelComplements(addends);
        return Sorted(addends).Aggregate(ExpressionGraph.Zero, _target.Add);
    }

    /// <summary>The factor of the most terms, if any is in two. Of several, the oldest.</summary>
    private int? MostCommonFactor(List<List<int>> terms)
    {
        IEnumerable<int> factors = terms.SelectMany(term => term.Distinct()).Where(factor => !IsConstant(factor));
        KeyValuePair<int, int>[] shared = [.. factors.CountBy(factor => factor).Where(count => count.Value > 1)];
        return shared.Length == 0 ? null : shared.MinBy(count => (-count.Value, count.Key)).Key;
    }

    /// <summary>Replaces f · a + f · b + … by the one term f · (a + b + …).</summary>
    private void TakeOut(int factor, List<List<int>> terms)
    {
        List<List<int>> sharing = terms.FindAll(term => term.Contains(factor));
        terms.RemoveAll(term => term.Contains(factor));
        sharing.ForEach(term => term.Remove(factor));
        terms.Add([factor, Sum(sharing)]);
    }

    /// <summary>Replaces each pair of x and 1 − x by 1.</summary>
    private void CancelComplements(List<int> addends)
    {
        foreach (int addend in addends.ToArray())
        {
            // An earlier pair may have used this addend up.
            if (_target.ComplementOf(addend) is int partner && addends.Contains(addend) && addends.Contains(partner))
            {
                addends.Remove(partner);
                addends[addends.IndexOf(addend)] = ExpressionGraph.One;
            }
        }
    }
}
