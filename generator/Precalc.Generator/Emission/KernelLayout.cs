using Precalc.Generator.Expansion;
using Precalc.Symbolic;

namespace Precalc.Generator.Emission;

/// <summary>
/// Cuts a program into methods that the JIT optimises, and finds each value a home. A value used once and soon is
/// written into its user. One that is needed much later, or in another method, gets a scratch slot.
/// </summary>
internal sealed class KernelLayout
{
    /// <summary>
    /// Far inside RyuJIT's limits of 60,000 IL bytes, 20,000 instructions, 2,000 locals and 8,000 local references.
    /// </summary>
    private const int OperationsPerPart = 400;

    /// <summary>Keeps lines readable, and Roslyn's stack shallow.</summary>
    private const int OperationsPerStatement = 3;

    /// <summary>
    /// A local that lives longer than this many operations makes the JIT spill and copy, where a slot is just an
    /// operand.
    /// </summary>
    private const int LongestLife = 40;

    /// <summary>So many slots keep one value each, and bear its name. Further ones are used again, to spare the cache.</summary>
    private const int MostNamedSlots = 128;

    private readonly StraightLineProgram _program;
    private readonly MassId[] _masses;
    private readonly List<int>[] _users;
    private readonly int[] _positions;
    private readonly HashSet<int> _inlined = [];
    private readonly Dictionary<int, string> _names = [];
    private readonly Dictionary<int, int> _slots = [];
    private readonly List<string> _slotNames;

    public KernelLayout(Kernel kernel, MassId[] masses)
    {
        (_program, _masses) = (kernel.Program, masses);
        Parts = [.. _program.Order.Chunk(OperationsPerPart).DefaultIfEmpty([])];
        _positions = new int[_program.Graph.Count];
        _users = [.. _positions.Select(_ => new List<int>())];
        foreach ((int position, int node) in _program.Order.Index())
        {
            _positions[node] = position;
            Array.ForEach(_program[node].Operands, operand => _users[operand].Add(node));
        }

        _slotNames =
            kernel.Kind == KernelKind.ConflictGradient ? ["ofConflict", "ofNormalizer"] : ["scale", "restOfScale"];
        ChooseInlined();
        ChooseNames();
        AssignSlots();
    }

    public int[][] Parts { get; }

    /// <summary>The fields of the scratch, of which the first two are the factors from the driver.</summary>
    public IReadOnlyList<string> SlotNames => _slotNames;

    public bool IsInlined(int node) => _inlined.Contains(node);

    /// <summary>Whether a user reads a value from its local, not from its slot.</summary>
    /// <param name="value">The value.</param>
    /// <param name="user">The operation that reads it.</param>
    /// <param name="hasManyRegisters">With the 32 registers of AVX-512, a local may live as long as its method.</param>
    public bool IsNear(int value, int user, bool hasManyRegisters = false) =>
        (hasManyRegisters || _positions[user] - _positions[value] <= LongestLife)
        && _positions[user] / OperationsPerPart == _positions[value] / OperationsPerPart;

    public IReadOnlyList<int> UsersOf(int node) => _users[node];

    public string NameOf(int node) => _names[node];

    public string SlotOf(int node) => _slotNames[_slots[node]];

    private void ChooseInlined()
    {
        HashSet<int> outputs = [.. _program.Outputs];
        int[] size = new int[_positions.Length];
        foreach (int node in _program.Order)
        {
            size[node] = 1 + _program[node].Operands.Where(_inlined.Contains).Sum(operand => size[operand]);
            bool isUsedOnceAndSoon = _users[node] is [int only] && IsNear(node, only) && !outputs.Contains(node);
            if (isUsedOnceAndSoon && size[node] < OperationsPerStatement && !_program.Graph.Names.ContainsKey(node))
            {
                _inlined.Add(node);
            }
        }
    }

    /// <summary>The graph of a pattern has quantities of the same names as the whole, and only the first keeps one.</summary>
    private void ChooseNames()
    {
        HashSet<string> taken = [];
        foreach (int node in _program.Order.Where(node => !IsInlined(node)))
        {
            string? name = CSharpPrinter.NameOf(_program, node, _masses);
            _names[node] = name is not null && taken.Add(name) ? name : $"t{_names.Count + 1}";
        }
    }

    private void AssignSlots()
    {
        // An inlined user reads its operands late, when the statement that holds it runs.
        int[] lastRead = new int[_positions.Length];
        int[] runsAt = [.. _positions];
        foreach (int node in _program.Order.Reverse())
        {
            runsAt[node] = IsInlined(node) ? runsAt[_users[node][0]] : runsAt[node];
            Array.ForEach(_program[node].Operands, operand =>
                lastRead[operand] = Math.Max(lastRead[operand], runsAt[node])
            );
        }

        var taken = new PriorityQueue<int, int>();
        var free = new Stack<int>();
        foreach (int node in _program.Order.Where(node => _users[node].Exists(user => !IsNear(node, user))))
        {
            while (taken.TryPeek(out _, out int until) && until <= _positions[node])
            {
                free.Push(taken.Dequeue());
            }

            if (!free.TryPop(out int slot))
            {
                slot = _slotNames.Count;
                _slotNames.Add(slot < MostNamedSlots ? NameOf(node) : $"slot{slot}");
            }

            _slots[node] = slot;
            if (slot >= MostNamedSlots)
            {
                taken.Enqueue(slot, lastRead[node]);
            }
        }
    }
}
