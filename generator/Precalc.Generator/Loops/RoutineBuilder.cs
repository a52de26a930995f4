using Fractions;
using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Symbolic;

namespace Precalc.Generator.Loops;

/// <summary>Records a routine while the recurrences run on its symbols.</summary>
/// <remarks>
/// The body of a loop runs once here, on symbols that stand for what it loads, and so expands into a codelet. All
/// codelets of a routine share one expression graph. So they share their common parts, fixed masses fold into each, and
/// a part that does not depend on a loop can be computed before it.
/// </remarks>
internal sealed class RoutineBuilder
{
    private readonly ExpressionGraph _graph = new();
    private readonly List<Step> _steps = [];
    private readonly Dictionary<string, Symbol> _laneMasks = [];
    private readonly Dictionary<(Loop, int Node, string Sources), Symbol> _shuffles = [];
    private readonly Loop _body;
    private Loop _loop;
    private int _variableCount;

    /// <param name="shape">What the routine is for.</param>
    /// <param name="form">Its vectors.</param>
    /// <param name="calls">If it is called again and again, its parameter and how often.</param>
    public RoutineBuilder(EvaluatorShape shape, VectorForm form, Turns? calls = null)
    {
        _body = new Loop(calls ?? new Turns(Counter: "", Count: 1, Heading: []), outer: null);
        Form = form;
        Masses = Symbol.MassesOf(shape, _graph, Rational.FromDouble);
        _loop = _body;
        _variableCount = MassId.Count(shape.VertexCount);
    }

    public VectorForm Form { get; }

    public Masses<Symbol> Masses { get; }

    public LaneSets Sets => new(this, Form.LaneBits);

    /// <summary>The counter that its caller gives it.</summary>
    public Turn Parameter => new(_body.Counter.Length > 0 ? _body : null);

    public static Routine Record(EvaluatorShape shape, VectorForm form, string name, Action<RoutineBuilder> body)
    {
        var code = new RoutineBuilder(shape, form);
        body(code);
        return code.Finish(name);
    }

    /// <summary>The edge between two vertices, whichever comes first.</summary>
    public BlockedOpen<Symbol> Edge(int u, int v)
    {
        (int earlier, int later) = (Math.Min(u, v), Math.Max(u, v));
        return new BlockedOpen<Symbol>(Masses.Q(earlier, later), Masses.NotQ(earlier, later));
    }

    /// <summary>Runs a body so many times. One turn needs no loop.</summary>
    public void Repeat(string counter, int turns, string[] heading, Action<Turn> body) =>
        Repeat(new Turns(counter, turns, heading), body);

    /// <inheritdoc cref="Repeat(string, int, string[], Action{Turn})"/>
    public void Repeat(Turns turns, Action<Turn> body)
    {
        if (turns is { Count: 1, End: null })
        {
            body(new Turn(Loop: null));
            return;
        }

        Loop outer = _loop;
        _loop = new Loop(turns, outer);
        _steps.Add(new EnterLoop(_loop));
        body(new Turn(_loop));
        _steps.Add(new LeaveLoop(_loop));
        _loop = outer;
    }

    /// <summary>
    /// Runs a body for each subset of some bits but the empty one, in order. It is given the highest bit and the rest.
    /// </summary>
    public void ForSubsets(int bitCount, string[] heading, Action<Turn, Turn> body) =>
        Repeat(new Turns("highest", bitCount, heading, LoopRange.Doubling), highest =>
            Repeat(new Turns("others", Count: 0, Heading: [], LoopRange.BelowOuter), others => body(highest, others))
        );

    /// <summary>Runs a stage of this routine again, whenever the counter is a multiple of some number.</summary>
    public void CallEvery(int turns, string stage) => _steps.Add(new StageCall(_loop, stage, turns));

    /// <summary>Runs one of two other routines, which must be among this one's <see cref="Routine.Branches"/>.</summary>
    public void Branch(Symbol value, double limit, Routine ifAtMost, Routine ifAbove) =>
        _steps.Add(new Branch(_loop, [value.Node], limit, ifAtMost.Name, ifAbove.Name));

    /// <summary>Starts a part of the routine, with a comment.</summary>
    public void Section(string title) => _steps.Add(new Section(_loop, title));

    public Symbol Constant(double value) => new(_graph, _graph.Constant(Fraction.FromDouble(value)));

    /// <summary>The derivatives of a value by some loads.</summary>
    public Symbol[] Differentiate(Symbol value, Symbol[] loads)
    {
        int[] byVariable = Derivatives.Of(_graph, value.Node, _variableCount);
        return Array.ConvertAll(loads, load => new Symbol(_graph, byVariable[_graph[load.Node].A]));
    }

    public Symbol Load(string name, Table table, int entry = 0) =>
        Add(new Load(_loop, name, table, entry) { IsPlain = table.Start is Register });

    /// <summary>Loads what needs no name of its own, if it is used once.</summary>
    public Symbol LoadPlain(Table table, int entry = 0) =>
        Add(new Load(_loop, table.Start.Array.Stem, table, entry) { IsPlain = true });

    public void Store(string name, Table table, int entry, Symbol value) =>
        _steps.Add(new Store(_loop, [value.Labelled(name).Node], name, table, entry));

    /// <summary>Asks for the cache lines of some entries, which a later turn will need.</summary>
    public void Prefetch(Table table, int count)
    {
        int entriesInLine = WorkArea.DoublesPerCacheLine / table.Width;
        for (int entry = 0; entry < count; entry += entriesInLine)
        {
            _steps.Add(new Prefetch(_loop, table, entry));
        }
    }

    /// <summary>Adds to an entry of a table. Its name is needed unless the table has just that entry.</summary>
    public void Accumulate(Table table, int entry, Symbol term, string? name = null) =>
        _steps.Add(new Store(_loop, [(LoadPlain(table, entry) + term).Node], name, table, entry));

    /// <summary>Names a value, and has it computed before whatever is recorded next.</summary>
    public Symbol Compute(string name, Symbol value)
    {
        _steps.Add(new Compute(_loop, [value.Node]));
        return value.Named(name);
    }

    /// <summary>1 in some lanes, and 0 in the others.</summary>
    public Symbol LaneMask(bool[] lanes)
    {
        if (!lanes.Contains(!lanes[0]))
        {
            return lanes[0] ? Symbol.One : Symbol.Zero;
        }

        string name = $"lanes{string.Concat(lanes.Select(isSet => isSet ? '1' : '0'))}";
        if (!_laneMasks.TryGetValue(name, out Symbol mask))
        {
            mask = Add(new LaneMask(_body, name, lanes));
            _laneMasks.Add(name, mask);
        }

        return mask;
    }

    public Symbol Pack(string name, Symbol[] lanes) =>
        lanes is [Symbol only] ? only : Add(new Pack(_loop, [.. lanes.Select(lane => lane.Node)], name));

    /// <summary>Each lane takes the value of a source lane.</summary>
    public Symbol Shuffle(string name, Symbol vector, int[] sources)
    {
        bool changesNothing =
            _graph[vector.Node].Operation == Operation.Constant
            || sources.SequenceEqual(Enumerable.Range(0, sources.Length));
        if (changesNothing)
        {
            return vector;
        }

        var key = (_loop, vector.Node, string.Join(',', sources));
        if (!_shuffles.TryGetValue(key, out Symbol shuffled))
        {
            shuffled = _shuffles[key] = Add(new Shuffle(_loop, [vector.Node], name, sources));
        }

        return shuffled;
    }

    public Symbol SumOfLanes(string name, Symbol vector) =>
        Form.Lanes == 1 || vector.IsZero
            ? vector.Named(name)
            : Add(new SumOfLanes(_loop, [vector.Labelled($"{name}_byLane").Node], name));

    public Routine Finish(string name)
    {
        Step[] steps = LiveSteps();
        var original = new Unsimplified(_graph, [.. steps.SelectMany(step => step.Operands)]);
        (ExpressionGraph simplified, int[] roots) = original.Simplified();

        var unplaced = new Queue<int>(roots);
        Step[] renumbered =
        [
            .. steps.Select(step => step with { Operands = Array.ConvertAll(step.Operands, _ => unplaced.Dequeue()) }),
        ];
        return new Routine(name, Form, _body, renumbered, StraightLineProgram.Schedule(simplified, roots), original);
    }

    private Symbol Add(Input input)
    {
        _steps.Add(input with { Variable = _variableCount });
        return new Symbol(_graph, _graph.Variable(_variableCount++));
    }

    /// <summary>
    /// The steps that a store depends on. One pass backward finds them, since a value comes before its use.
    /// </summary>
    private Step[] LiveSteps()
    {
        HashSet<int> needed = [];
        var live = new Stack<Step>();
        foreach (Step step in Enumerable.Reverse(_steps))
        {
            bool isLive = step switch
            {
                Input input => needed.Contains(_graph.Variable(input.Variable)),
                Compute compute => needed.Contains(compute.Operands[0]),
                _ => true,
            };
            if (isLive)
            {
                live.Push(step);
                Array.ForEach(step.Operands, Need);
            }
        }

        return [.. live];

        void Need(int node)
        {
            if (needed.Add(node))
            {
                Array.ForEach(_graph[node].Operands, Need);
            }
        }
    }
}
