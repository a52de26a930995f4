using Precalc.Generator.Expansion;
using Precalc.Symbolic;

namespace Precalc.Generator.Emission;

/// <summary>
/// Cuts a program into methods that the JIT optimises, and finds each value a home. A value used once and soon is
/// written into its user. One that is needed much later, or in another method, gets a scratch slot, reused once it is
/// dead.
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

    private readonly Dictionary<int, int> _slots = [];
    private readonly HashSet<int> _inlined = [];
    private readonly int[] _positions;

    public KernelLayout(Kernel kernel)
    {
        StraightLineProgram program = kernel.Program;
        Parts =
            program.Order.Count == 0
                ?
                [
                    [],
                ]
                : [.. program.Order.Chunk(OperationsPerPart)];
        _positions = new int[program.Graph.Count];
        int[] uses = new int[program.Graph.Count];
        int[] lastUser = new int[program.Graph.Count];
        foreach ((int position, int node) in program.Order.Index())
        {
            (_positions[node], lastUser[node]) = (position, node);
            foreach (int operand in program[node].Operands)
            {
                uses[operand]++;
                lastUser[operand] = node;
            }
        }

        HashSet<int> outputs = [.. program.Outputs];
        int[] size = new int[program.Graph.Count];
        foreach (int node in program.Order)
        {
            size[node] = 1 + program[node].Operands.Where(_inlined.Contains).Sum(operand => size[operand]);
            if (
                uses[node] == 1
                && IsNear(node, lastUser[node])
                && size[node] < OperationsPerStatement
                && !outputs.Contains(node)
                && !program.Graph.Names.ContainsKey(node)
            )
            {
                _inlined.Add(node);
            }
        }

        // An inlined user reads its operands late, when the statement that holds it runs.
        int[] lastRead = new int[program.Graph.Count];
        int[] runsAt = [.. _positions];
        foreach (int node in program.Order.Reverse())
        {
            runsAt[node] = _inlined.Contains(node) ? runsAt[lastUser[node]] : runsAt[node];
            Array.ForEach(program[node].Operands, operand =>
                lastRead[operand] = Math.Max(lastRead[operand], runsAt[node])
            );
        }

        // The two factors of 1/Z come first.
        SlotCount = kernel.Normalises ? 2 : 0;
        var taken = new PriorityQueue<int, int>();
        var free = new Stack<int>();
        foreach (int node in program.Order.Where(node => !IsNear(node, lastUser[node])))
        {
            while (taken.TryPeek(out _, out int until) && until <= _positions[node])
            {
                free.Push(taken.Dequeue());
            }

            _slots[node] = free.TryPop(out int slot) ? slot : SlotCount++;
            taken.Enqueue(_slots[node], lastRead[node]);
        }
    }

    public int[][] Parts { get; }

    public int SlotCount { get; }

    public bool IsInlined(int node) => _inlined.Contains(node);

    /// <summary>Whether a user reads a value from its local, not from its slot.</summary>
    public bool IsNear(int value, int user) =>
        _positions[user] - _positions[value] <= LongestLife
        && _positions[user] / OperationsPerPart == _positions[value] / OperationsPerPart;

    public int? SlotOf(int node) => _slots.TryGetValue(node, out int slot) ? slot : null;
}
