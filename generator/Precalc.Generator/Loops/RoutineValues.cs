using Precalc.Symbolic;

namespace Precalc.Generator.Loops;

/// <summary>
/// What follows from a routine for each of its values: its loop, its uses, and whether it is a vector.
/// </summary>
internal sealed class RoutineValues
{
    private readonly Routine _routine;
    private readonly Dictionary<int, Input> _inputs;
    private readonly Loop[] _loops;
    private readonly bool[] _isVector;
    private readonly List<Use>[] _uses;

    private RoutineValues(Routine routine)
    {
        int count = routine.Program.Graph.Count;
        _routine = routine;
        _inputs = routine.Steps.OfType<Input>().ToDictionary(input => input.Variable);
        _loops = new Loop[count];
        _isVector = new bool[count];
        _uses = [.. Enumerable.Range(0, count).Select(_ => new List<Use>())];
    }

    /// <summary>
    /// The arithmetic that is executed for one scenario. A vector operation counts once for each lane.
    /// </summary>
    public long Operations
    {
        get
        {
            int lanes = _routine.Form.Lanes;
            long ofCodelets = Program.Arithmetic.Sum(node => _loops[node].Runs * (_isVector[node] ? lanes : 1));
            long ofLaneSums = _routine.Steps.OfType<SumOfLanes>().Sum(sum => sum.Loop.Runs * (lanes - 1));
            return ofCodelets + ofLaneSums;
        }
    }

    private StraightLineProgram Program => _routine.Program;

    public static RoutineValues Of(Routine routine)
    {
        var values = new RoutineValues(routine);
        values.InheritFromOperands();
        values.FindUses();
        return values;
    }

    /// <summary>Null for an operation, a constant or a mass.</summary>
    public Input? InputAt(int node) =>
        Program[node].Operation == Operation.Variable ? _inputs.GetValueOrDefault(Program[node].A) : null;

    /// <summary>The outermost loop in which it can be computed.</summary>
    public Loop LoopOf(int node) => _loops[node];

    public bool IsVector(int node) => _isVector[node];

    public bool IsUsed(int node) => _uses[node].Count > 0;

    /// <summary>Whether it could be written into its user, and be computed no more often.</summary>
    public bool IsUsedOnceInItsLoop(int node) => _uses[node] is [Use only] && only.Loop == _loops[node];

    private void InheritFromOperands()
    {
        for (int node = 0; node < _loops.Length; node++)
        {
            Input? input = InputAt(node);
            _loops[node] = input?.Loop ?? _routine.Body;
            _isVector[node] = _routine.Form.IsAcrossScenarios || input is { IsVector: true };
            foreach (int operand in Program[node].Operands)
            {
                _loops[node] = _loops[operand].Depth > _loops[node].Depth ? _loops[operand] : _loops[node];
                _isVector[node] |= _isVector[operand];
            }
        }
    }

    /// <summary>
    /// A scalar that only vectors use becomes a vector itself. That costs nothing, and spares a broadcast from a
    /// register. Going backward, each node's users are settled before it.
    /// </summary>
    private void FindUses()
    {
        foreach (Step step in _routine.Steps.Where(step => step is not Compute))
        {
            bool takesVectors = step is SumOfLanes or Shuffle or Store { Table.Width: > 1 };
            Array.ForEach(step.Operands, operand => _uses[operand].Add(new Use(step.Loop, takesVectors)));
        }

        HashSet<int> computed = [.. Program.Order];
        for (int node = _loops.Length - 1; node >= 0; node--)
        {
            bool mayWiden = computed.Contains(node) || InputAt(node) is Load;
            _isVector[node] |= mayWiden && _uses[node].TrueForAll(use => use.TakesVectors);
            foreach (int operand in computed.Contains(node) ? Program[node].Operands : [])
            {
                _uses[operand].Add(new Use(_loops[node], _isVector[node]));
            }
        }
    }

    private readonly record struct Use(Loop Loop, bool TakesVectors);
}
