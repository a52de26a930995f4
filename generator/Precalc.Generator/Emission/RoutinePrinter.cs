using Microsoft.CodeAnalysis.CSharp;
using Precalc.Generator.Loops;
using Precalc.Symbolic;

namespace Precalc.Generator.Emission;

/// <summary>Prints the body of a routine.</summary>
/// <remarks>
/// Each value is written in the outermost loop that can hold it, when a step first needs it. One that has no name and a
/// single user is written into that user. A load waits until it is used, but not past a store into its array.
/// </remarks>
internal sealed class RoutinePrinter : CSharpPrinter
{
    /// <summary>A longer expression gets a local of its own.</summary>
    private const int LongestInlined = 170;

    private readonly Routine _routine;
    private readonly VectorSyntax _syntax;
    private readonly string[] _ofStages;
    private readonly MassId[] _masses;
    private readonly RoutineValues _values;
    private readonly LoopText _text;
    private readonly AddressPrinter _addresses;
    private readonly Dictionary<int, string> _purposes;
    private readonly Queue<int> _unwritten;
    private readonly Dictionary<int, string> _written = [];
    private readonly List<int> _waitingLoads = [];
    private string? _one;

    /// <param name="shape">What the routine is for.</param>
    /// <param name="routine">The routine.</param>
    /// <param name="ofStages">The arguments that its stages take.</param>
    public RoutinePrinter(EvaluatorShape shape, Routine routine, string[] ofStages)
        : base(routine.Program)
    {
        _ofStages = ofStages;
        _routine = routine;
        _syntax = new VectorSyntax(routine.Form);
        _masses = [.. MassId.All(shape.VertexCount)];
        _values = RoutineValues.Of(routine);
        _text = new LoopText(routine.Body, ofStages.Select(argument => argument.Split(' ')[^1]));
        _addresses = new AddressPrinter(routine, _syntax, _text);
        _purposes = Purposes(routine);
        _unwritten = new Queue<int>(routine.Program.Order);
    }

    public IReadOnlyList<string> Print()
    {
        var nodeOf = Enumerable
            .Range(0, Program.Graph.Count)
            .Where(node => _values.InputAt(node) is not null && _values.IsUsed(node))
            .ToDictionary(node => Program[node].A);
        foreach (Routine stage in _routine.Stages)
        {
            _text.Add(
                _routine.Body,
                CallOf(stage.Name, stage.Body.Counter.Length > 0 ? $"{stage.Body.Counter}: 0" : null)
            );
        }

        foreach (Step step in _routine.Steps)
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
                case Section section:
                    _text.Add(step.Loop, $"// {section.Title}");
                    break;
                case StageCall call:
                    _text.Add(
                        step.Loop,
                        $"if ({step.Loop.Counter} % {call.Every} == 0) {CallOf(call.Stage, step.Loop.Counter)}"
                    );
                    break;
                case Branch branch:
                    string condition = $"{Value(branch.Operands[0], asVector: false)} <= {Literal(branch.Limit)}";
                    _text.Add(step.Loop, $"if ({condition}) {CallOf(branch.IfAtMost, counter: null)}");
                    _text.Add(step.Loop, $"else {CallOf(branch.IfAbove, counter: null)}");
                    break;
                case Prefetch prefetch:
                    _text.Add(step.Loop, _addresses.Prefetch(prefetch.Table, prefetch.Entry));
                    break;
                case Store store:
                    WriteStore(store);
                    break;
                // A load prints nothing yet, since it waits for its first use. A load that nothing uses is dropped.
                case Load load when nodeOf.TryGetValue(load.Variable, out int node):
                    _waitingLoads.Add(node);
                    break;
            }
        }

        return _text.Lines;
    }

    protected override string Operand(int node, int user) => Value(node, asVector: _values.IsVector(user));

    protected override string Call(string function, int node)
    {
        string type = _values.IsVector(node) ? _syntax.Class : "double";
        IEnumerable<string> arguments = Program[node].Operands.Select(operand => Unbracketed(Operand(operand, node)));
        return $"{type}.{function}({string.Join(", ", arguments)})";
    }

    /// <summary>For each node, the name of the first named value, array or input that it goes into.</summary>
    private static Dictionary<int, string> Purposes(Routine routine)
    {
        Dictionary<int, string> purposes = [];
        foreach (Step step in routine.Steps)
        {
            string purpose = step is Store store
                ? store.Name ?? store.Table.Start.Array.Stem
                : (step as Input)?.Name ?? "";
            Array.ForEach(step.Operands, operand => Assign(operand, purpose));
        }

        return purposes;

        void Assign(int node, string ofUser)
        {
            string purpose = NameOf(routine.Program, node, masses: []) ?? ofUser;
            if (purposes.TryAdd(node, purpose))
            {
                Array.ForEach(routine.Program[node].Operands, operand => Assign(operand, purpose));
            }
        }
    }

    private static string Unbracketed(string value) => value.StartsWith('(') ? value[1..^1] : value;

    /// <summary>The program computes the operands of the steps in turn, so its order is followed up to these.</summary>
    private void WriteOperandsOf(Step step)
    {
        while (Array.Exists(step.Operands, operand => !Program[operand].IsLeaf && !_written.ContainsKey(operand)))
        {
            int node = _unwritten.Dequeue();
            string expression = Expression(node);
            string? name = OwnNameOf(node);

            // A stored value needs no local, however long it is: the line of the store says what it holds.
            bool isForStore = step is Store && step.Operands[0] == node;

            // A complement counts as unnamed, since its name says no more than its expression.
            bool isShortAndUnnamed =
                expression.Length <= LongestInlined && (name is null || Program.Graph.ComplementOf(node) is not null);

            // A value with several uses, or with its use in an inner loop, would be computed more often if it were inlined.
            if (
                _values.IsUsedOnceInItsLoop(node)
                && (isForStore || (isShortAndUnnamed && !step.Operands.Contains(node)))
            )
            {
                _written[node] = IsCall(node) ? expression : $"({expression})";
                continue;
            }

            Loop loop = _values.LoopOf(node);
            _written[node] = _text.Declare(loop, name ?? _text.PartOf(_purposes[node], loop), expression);
        }
    }

    private string? OwnNameOf(int node) =>
        Program.Graph.ComplementOf(node) is int inner && _values.InputAt(inner) is Input input
            ? $"not_{input.Name}"
            : NameOf(Program, node, _masses);

    private string CallOf(string stage, string? counter) =>
        $"{stage}({string.Join(", ", _ofStages.Append(counter).OfType<string>())});";

    private void WriteStore(Store store)
    {
        // With a scenario in each lane, every value is a vector, whatever the width of its table.
        bool isVector = store.Table.Width > 1 || _routine.Form.IsAcrossScenarios;
        string value = Unbracketed(Value(store.Operands[0], isVector));

        // The store may overwrite what a waiting load is to read, so such loads go into locals first.
        foreach (int node in _waitingLoads.FindAll(node => ReadsArrayOf(store, node)))
        {
            WriteInput(node, mayInline: false);
        }

        // A line says what it stores, if neither the value nor the place does.
        bool placeSays = store.Table.Start is Register || store.Table.Field is not null;
        bool valueSays = store.Name == value || IsMassOrComplement(store.Operands[0]);
        bool isPlain = store.Name is null || placeSays || valueSays;
        _text.Add(store.Loop, _addresses.Store(store.Table, store.Entry, value) + (isPlain ? "" : $" // {store.Name}"));
    }

    private bool IsMassOrComplement(int node)
    {
        int leaf = Program.Graph.ComplementOf(node) ?? node;
        return Program[leaf].Operation == Operation.Variable && _values.InputAt(leaf) is null;
    }

    private bool ReadsArrayOf(Store store, int load) =>
        ((Load)_values.InputAt(load)!).Table.Start.Array == store.Table.Start.Array;

    private string Value(int node, bool asVector)
    {
        if (Program[node].Operation == Operation.Constant)
        {
            string literal = $"{Literal(ValueOf(node))}d";
            return asVector ? VectorConstant(literal) : literal;
        }

        string value = OwnValue(node);
        return asVector && !_values.IsVector(node) ? _syntax.Broadcast(Unbracketed(value)) : value;
    }

    private string VectorConstant(string literal) =>
        literal == "1d"
            ? _one ??= _text.Declare(_routine.Body, "one", _syntax.Broadcast(literal))
            : _syntax.Broadcast(literal);

    private string OwnValue(int node)
    {
        if (_written.TryGetValue(node, out string? written))
        {
            return written;
        }

        // Only leaves get here. A mass is read from its field at each use, and an input is written at its first use.
        return _values.InputAt(node) is null
            ? FieldOf(_masses[Program[node].A])
            : WriteInput(
                node,
                mayInline: _values.InputAt(node) is Load { IsPlain: true } && _values.IsUsedOnceInItsLoop(node)
            );
    }

    private string WriteInput(int node, bool mayInline)
    {
        Input input = _values.InputAt(node)!;
        string expression = input switch
        {
            // RoutineValues makes a scalar load a vector if only vectors use it, so it is broadcast straight from memory.
            Load { IsVector: false } load when _values.IsVector(node) && !_routine.Form.IsAcrossScenarios =>
                _syntax.Broadcast(Read(load)),
            Load load => Read(load),
            LaneMask mask => Create(mask.Lanes.Select(isSet => isSet ? "1d" : "0d")),
            Pack pack => Create(pack.Operands.Select(lane => Value(lane, asVector: false))),
            Shuffle shuffle =>
                $"{_syntax.Class}.Shuffle({Value(input.Operands[0], asVector: true)}, {Create(shuffle.Sources.Select(lane => $"{lane}L"))})",
            _ => SumOfLanes(input),
        };
        _waitingLoads.Remove(node);
        _written[node] = mayInline ? expression : _text.Declare(input.Loop, input.Name, expression);
        return _written[node];
    }

    /// <summary>By halves. The Sum of a wide vector adds its lanes in pairs, which takes twice the instructions.</summary>
    private string SumOfLanes(Input sum)
    {
        string lanes = Value(sum.Operands[0], asVector: true);
        for (int count = _routine.Form.Lanes; count > 2; count /= 2)
        {
            // The next line names the vector twice, so an expression must become a local or be computed twice.
            bool isLocal = SyntaxFacts.IsValidIdentifier(lanes);
            string whole = isLocal
                ? lanes
                : _text.Declare(sum.Loop, sum.Name + (count == _routine.Form.Lanes ? "_byLane" : "_halved"), lanes);
            lanes = $"{whole}.GetLower() + {whole}.GetUpper()";
        }

        return $"V128.Sum({lanes})";
    }

    private string Create(IEnumerable<string> lanes) => $"{_syntax.Class}.Create({string.Join(", ", lanes)})";

    private string Read(Load load) => _addresses.Load(load.Table, load.Entry);
}
