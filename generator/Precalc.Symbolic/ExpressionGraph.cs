using Fractions;

namespace Precalc.Symbolic;

/// <summary>
/// Expressions as numbered nodes, each stored once and after its operands. Making a node applies the local rules:
/// operand order, constants, identities and complements. No rule multiplies out, and none makes a subtraction.
/// </summary>
public sealed class ExpressionGraph
{
    // The first two nodes of every graph. So of two operands in order, only the first need be tested for them.
    public const int Zero = 0;
    public const int One = 1;

    private readonly List<Node> _nodes = [];
    private readonly Dictionary<Node, int> _numbers = [];
    private readonly List<Fraction> _constants = [];
    private readonly Dictionary<Fraction, int> _constantNumbers = [];

    public ExpressionGraph()
    {
        Constant(Fraction.Zero);
        Constant(Fraction.One);
    }

    public int Count => _nodes.Count;

    /// <summary>The operations asked for, before any rule or sharing.</summary>
    public long Requested { get; private set; }

    /// <summary>How many its user means to ask for at most.</summary>
    public long MostRequested { get; init; } = long.MaxValue;

    /// <summary>Names of the nodes that a reader would look for. Those nodes stay whole.</summary>
    public Dictionary<int, string> Names { get; } = [];

    /// <summary>What other nodes are called if they happen to stay whole. A label changes no operation.</summary>
    public Dictionary<int, string> Labels { get; } = [];

    public Node this[int node] => _nodes[node];

    public Fraction ValueOf(int constant) => _constants[_nodes[constant].A];

    public int Variable(int index) => Intern(new Node(Operation.Variable, index));

    public int Constant(Fraction value)
    {
        if (_constantNumbers.TryAdd(value, _constants.Count))
        {
            _constants.Add(value);
        }

        return Intern(new Node(Operation.Constant, _constantNumbers[value]));
    }

    public int Add(int x, int y)
    {
        Requested++;
        (x, y) = InOrder(x, y);
        if (x == Zero)
        {
            return y;
        }

        if (AreConstants(x, y))
        {
            return Constant(ValueOf(x) + ValueOf(y));
        }

        // A complement comes after what it is of, so only y can be one of x.
        return ComplementOf(y) == x ? One : Intern(new Node(Operation.Add, x, y));
    }

    public int Subtract(int x, int y)
    {
        Requested++;
        if (y == Zero)
        {
            return x;
        }

        if (x == y)
        {
            return Zero;
        }

        if (AreConstants(x, y))
        {
            return Constant(ValueOf(x) - ValueOf(y));
        }

        // 1 − (1 − a) is a.
        if (x == One && ComplementOf(y) is int inner)
        {
            return inner;
        }

        return Intern(new Node(Operation.Subtract, x, y));
    }

    public int Multiply(int x, int y)
    {
        Requested++;
        (x, y) = InOrder(x, y);
        if (x == Zero)
        {
            return Zero;
        }

        if (x == One)
        {
            return y;
        }

        return AreConstants(x, y) ? Constant(ValueOf(x) * ValueOf(y)) : Intern(new Node(Operation.Multiply, x, y));
    }

    /// <summary>x, with the promise that it is at most a bound.</summary>
    public int AtMost(int x, int bound)
    {
        bool isUnrounded = _nodes[x].IsLeaf && _nodes[bound].Operation == Operation.Constant;
        return x == Zero || x == bound || isUnrounded ? x : Intern(new Node(Operation.AtMost, x, bound));
    }

    /// <summary>The larger of two values, neither of which is negative.</summary>
    public int Larger(int x, int y)
    {
        (x, y) = InOrder(x, y);
        return x == Zero || x == y ? y : Intern(new Node(Operation.Larger, x, y));
    }

    /// <summary>The x of a node 1 − x, or null for any other node.</summary>
    public int? ComplementOf(int node) =>
        _nodes[node] is { Operation: Operation.Subtract, A: One } complement ? complement.B : null;

    /// <summary>
    /// The operands of a node. Those of a nested sum or product are taken in, unless it <paramref name="staysWhole"/>.
    /// </summary>
    public List<int> Flatten(int node, Func<int, bool> staysWhole)
    {
        Operation operation = _nodes[node].Operation;
        List<int> operands = [];
        Stack<int> waiting = _nodes[node].IsLeaf ? [] : new([_nodes[node].B, _nodes[node].A]);
        while (waiting.TryPop(out int operand))
        {
            if (operation != Operation.Subtract && _nodes[operand].Operation == operation && !staysWhole(operand))
            {
                waiting.Push(_nodes[operand].B);
                waiting.Push(_nodes[operand].A);
            }
            else
            {
                operands.Add(operand);
            }
        }

        return operands;
    }

    /// <summary>How often each node is an operand of a live node, or a root. Dead nodes have 0.</summary>
    public int[] CountUses(IEnumerable<int> roots)
    {
        int[] uses = new int[Count];
        foreach (int root in roots)
        {
            uses[root]++;
        }

        for (int node = Count - 1; node >= 0; node--)
        {
            if (uses[node] > 0 && !_nodes[node].IsLeaf)
            {
                uses[_nodes[node].A]++;
                uses[_nodes[node].B]++;
            }
        }

        return uses;
    }

    private static (int Older, int Newer) InOrder(int x, int y) => (Math.Min(x, y), Math.Max(x, y));

    private bool AreConstants(int x, int y) =>
        _nodes[x].Operation == Operation.Constant && _nodes[y].Operation == Operation.Constant;

    private int Intern(Node node)
    {
        if (_numbers.TryAdd(node, _nodes.Count))
        {
            _nodes.Add(node);
        }

        return _numbers[node];
    }
}
