using Precalc.Generator.Loops;
using Precalc.Symbolic;

namespace Precalc.Generator.Emission;

/// <summary>Prints the body of a routine.</summary>
/// <remarks>
/// Each value is written in the outermost loop that can hold it, when a step first needs it. One that has no name and a
/// single user is written into that user. A load waits until it is used, but not past a store into its array.
/// </remarks>
internal sealed class RoutinePrinter(EvaluatorShape shape, Routine routine, VectorSyntax syntax)
    : CSharpPrinter(routine.Program)
{
    /// <summary>A longer expression gets a local of its own.</summary>
    private const int LongestInlined = 50;

    private readonly MassId[] _masses = [.. MassId.All(shape.VertexCount)];
    private readonly RoutineValues _values = RoutineValues.Of(routine);
    private readonly LoopText _text = new(routine.Body);
    private readonly Queue<int> _unwritten = new(routine.Program.Order);
    private readonly Dictionary<int, string> _written = [];
    private readonly Dictionary<Address, string> _addresses = [];
    private readonly List<int> _waitingLoads = [];

    public IReadOnlyList<string> Print()
    {
        var nodeOf = Enumerable
            .Range(0, Program.Graph.Count)
            .Where(node => _values.InputAt(node) is not null && _values.IsUsed(node))
            .ToDictionary(node => Program[node].A);
        foreach (Step step in routine.Steps)
        {
            WriteOperandsOf(step);
            switch (step)
            {
                case EnterLoop:
                    _text.Open(step.Loop);
                    break;
                case LeaveLoop:
                    _text.Close(step.Loop);
                    break;
                case Store store:
                    WriteStore(store);
                    break;
                case Load load when nodeOf.TryGetValue(load.Variable, out int node):
                    _waitingLoads.Add(node);
                    break;
            }
        }

        return _text.Lines;
    }

    protected override string Operand(int node, int user) => Value(node, asVector: _values.IsVector(user));

    protected override string MultiplyAdd(int node)
    {
        string type = _values.IsVector(node) ? syntax.Class : "double";
        IEnumerable<string> arguments = Program[node].Operands.Select(operand => Unbracketed(Operand(operand, node)));
        return $"{type}.MultiplyAddEstimate({string.Join(", ", arguments)})";
    }

    private static string Unbracketed(string value) => value.StartsWith('(') ? value[1..^1] : value;

    /// <summary>The program computes the operands of the steps in turn, so its order is followed up to these.</summary>
    private void WriteOperandsOf(Step step)
    {
        while (Array.Exists(step.Operands, operand => !Program[operand].IsLeaf && !_written.ContainsKey(operand)))
        {
            int node = _unwritten.Dequeue();
            string expression = Expression(node);
            bool isForStore = step is Store && step.Operands[0] == node;
            bool isShortAndUnnamed = expression.Length <= LongestInlined && !Program.Graph.Names.ContainsKey(node);
            bool mayInline =
                _values.IsUsedOnceInItsLoop(node)
                && (isForStore || (isShortAndUnnamed && !step.Operands.Contains(node)));
            _written[node] = mayInline
                ? $"({expression})"
                : _text.Declare(_values.LoopOf(node), NameOf(node, _masses), expression);
        }
    }

    private void WriteStore(Store store)
    {
        bool isVector = store.Table.Width > 1 || routine.Form.IsAcrossScenarios;
        string value = Unbracketed(Value(store.Operands[0], isVector));
        foreach (int node in _waitingLoads.FindAll(node => ReadsArrayOf(store, node)))
        {
            WriteInput(node, mayInline: false);
        }

        _text.Add(store.Loop, syntax.Store(AddressOf(store.Table.Start), store.Table, store.Entry, value));
    }

    private bool ReadsArrayOf(Store store, int load) =>
        ((Load)_values.InputAt(load)!).Table.Start.Array == store.Table.Start.Array;

    private string Value(int node, bool asVector)
    {
        if (Program[node].Operation == Operation.Constant)
        {
            string literal = $"{Literal(ValueOf(node))}d";
            return asVector ? syntax.Broadcast(literal) : literal;
        }

        string value = OwnValue(node);
        return asVector && !_values.IsVector(node) ? syntax.Broadcast(Unbracketed(value)) : value;
    }

    private string OwnValue(int node)
    {
        if (_written.TryGetValue(node, out string? written))
        {
            return written;
        }

        return _values.InputAt(node) is null
            ? FieldOf(_masses[Program[node].A])
            : WriteInput(node, mayInline: _values.InputAt(node) is Load && _values.IsUsedOnceInItsLoop(node));
    }

    private string WriteInput(int node, bool mayInline)
    {
        Input input = _values.InputAt(node)!;
        string expression = input switch
        {
            Load { IsVector: false } load when _values.IsVector(node) && !routine.Form.IsAcrossScenarios =>
                syntax.Broadcast(Read(load)),
            Load load => Read(load),
            LaneMask mask => Create(mask.Lanes.Select(isSet => isSet ? "1d" : "0d")),
            Pack pack => Create(pack.Operands.Select(lane => Value(lane, asVector: false))),
            _ => $"{syntax.Class}.Sum({Value(input.Operands[0], asVector: true)})",
        };
        _waitingLoads.Remove(node);
        _written[node] = mayInline ? expression : _text.Declare(input.Loop, input.Name, expression);
        return _written[node];
    }

    private string Create(IEnumerable<string> lanes) => $"{syntax.Class}.Create({string.Join(", ", lanes)})";

    private string Read(Load load) => syntax.Load(AddressOf(load.Table.Start), load.Table, load.Entry);

    private string AddressOf(Address address)
    {
        if (!_addresses.TryGetValue(address, out string? name))
        {
            (Loop loop, string start, string offset) = address is Cursor cursor
                ? (cursor.Loop, AddressOf(cursor.Start), $"{cursor.Loop.Counter} * {cursor.Stride}")
                : (routine.Body, address.Array.Area.Name, $"{address.Array.Offset}");
            name = _text.Declare(loop, address.Name, $"ref Unsafe.Add(ref {start}, {offset})", type: "ref var");
            _addresses.Add(address, name);
        }

        return name;
    }
}
