using Precalc.Symbolic;

namespace Precalc.Generator;

/// <summary>
/// Cuts a program into methods that the JIT optimises, and finds each value a home. A value used once, in the method
/// that makes it, is written into its user. One that a later method needs gets a scratch slot, reused once it is dead.
/// </summary>
internal sealed class KernelLayout
{
    /// <summary>Far inside RyuJIT's limits of 60,000 IL bytes, 20,000 instructions, 2,000 locals and 8,000 local references.</summary>
    private const int OperationsPerPart = 400;

    /// <summary>Keeps lines readable, and Roslyn's stack shallow.</summary>
    private const int OperationsPerStatement = 3;

    private readonly Dictionary<int, int> _slots = [];
    private readonly HashSet<int> _inlined = [];

    public KernelLayout(Kernel kernel)
    {
        StraightLineProgram program = kernel.Program;
        Parts = program.Order.Count == 0 ? [[]] : [.. program.Order.Chunk(OperationsPerPart)];
        SlotCount = kernel.Normalises ? 1 : 0;
        int[] uses = new int[program.Graph.Count];
        int[] lastPart = new int[program.Graph.Count];
        for (int part = 0; part < Parts.Length; part++)
        {
            foreach (int operand in Parts[part].SelectMany(node => program[node].Operands))
            {
                uses[operand]++;
                lastPart[operand] = part;
            }
        }

        HashSet<int> outputs = [.. program.Outputs];
        int[] size = new int[program.Graph.Count];
        var free = new Stack<int>();
        List<int>[] freedAfter = [.. Parts.Select(_ => new List<int>())];
        for (int part = 0; part < Parts.Length; part++)
        {
            foreach (int node in Parts[part])
            {
                size[node] = 1 + program[node].Operands.Where(_inlined.Contains).Sum(operand => size[operand]);
                if (lastPart[node] > part)
                {
                    _slots[node] = free.TryPop(out int slot) ? slot : SlotCount++;
                    freedAfter[lastPart[node]].Add(_slots[node]);
                }
                else if (uses[node] == 1 && size[node] < OperationsPerStatement && !outputs.Contains(node) && !program.Graph.Names.ContainsKey(node))
                {
                    _inlined.Add(node);
                }
            }

            freedAfter[part].ForEach(free.Push);
        }
    }

    public int[][] Parts { get; }

    public int SlotCount { get; }

    public bool IsInlined(int node) => _inlined.Contains(node);

    public int? SlotOf(int node) => _slots.TryGetValue(node, out int slot) ? slot : null;
}
