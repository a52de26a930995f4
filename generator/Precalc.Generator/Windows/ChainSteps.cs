using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Windows;

namespace Precalc.Generator.Windows;

/// <summary>Records the routines that take one report after another, from <see cref="WindowChain"/>.</summary>
internal sealed class ChainSteps(RoutineBuilder code, int width)
{
    private readonly int[] _distances = [.. Enumerable.Range(1, width)];

    public void Gather() => Columns.Repeat(code, width, ["doubt(d) = q(t-d,t), where t is the report."], report =>
        {
            foreach (int distance in _distances)
            {
                string name = $"doubt_{distance}";
                code.Store(name, report.Gathered(distance), 0, code.Load(name, report.Group, distance - 1));
            }
        });

    public void Forward()
    {
        string[] names = NamesOf(ChainTerms.Free, ChainTerms.Recent);
        Table[] state = InRegisters(names, from: Parameter.Scalars("before"));
        Table conflict = Register.Scalar("added_sum");
        Columns.Repeat(code, width, ChainTerms.OfStepForward, report =>
        {
            Symbol[] before = [.. state.Select((weight, index) => code.Load($"{names[index]}_before", weight))];
            Symbol p = code.Load("p", report.Credibility);
            Symbol joined = WindowChain.Weigh(before, Symbol.One, Load("reach", report.Reach));
            code.Store(ChainTerms.Joined.Kind, report.Joined, 0, joined.Named(ChainTerms.Joined.Kind));
            code.Accumulate(conflict, 0, p * WindowChain.Weigh(before, Symbol.Zero, Load("cut", report.Cut)));
            Array.ForEach(_distances, d => code.Store($"{names[d]}_before", report.Recent(d), 0, before[d]));
            Symbol[] weights = [.. before];
            WindowChain.Advance(weights, p * joined, Symbol.One - p);
            Store(names, state, weights);
        });

        Table after = Parameter.Scalars("after");
        Symbol total = FromRegisters(names, state, to: after).Aggregate((sum, weight) => sum + weight);
        code.Store(ChainTerms.Clear.Kind, after, width + 1, total);
        code.Store("added_sum", after, width + 2, code.Load("added_sum", conflict));
    }

    public void Backward()
    {
        string[] names = NamesOf(ChainTerms.OnwardFree, ChainTerms.Onward);
        Table worths = Parameter.Scalars("worths");
        Table[] state = InRegisters(names, from: worths);
        Columns.Repeat(code, width, ChainTerms.OfStepBack, Step, isReversed: true);
        FromRegisters(names, state, to: worths);

        void Step(Columns report)
        {
            Symbol[] after = [.. state.Select((worth, index) => code.Load($"{names[index]}_after", worth))];
            Symbol p = code.Load("p", report.Credibility);
            Symbol ifFires = (p * after[1]).Named(ChainTerms.IfFires.Kind);
            code.Store($"{names[1]}_after", report.Onward, 0, after[1]);
            code.Store(ChainTerms.IfFires.Kind, report.IfFires, 0, ifFires);
            Symbol[] before = [.. after];
            WindowChain.Retreat(before, ifFires, Load("reach", report.Reach), Symbol.One - p);
            Store(names, state, before);
        }
    }

    public void BestForward()
    {
        string[] names = NamesOf(ChainTerms.BestFree, ChainTerms.Best);
        Table after = Parameter.Scalars("after");
        Array.ForEach(ChainTerms.OfBestForward, code.Section);
        Largest[] state = LoadLargest(names, "_before", Parameter.Scalars("before"));
        WindowChain.Advance(state, WindowChain.Weigh(state, Largest.One, OpenSteps()), Quiet());
        Store(names, Entries(after), [.. state.Select(weight => weight.Value)]);
        code.Store(
            ChainTerms.Largest.Kind,
            after,
            width + 1,
            state.Aggregate((largest, weight) => largest + weight).Value
        );
    }

    public void BestBackward()
    {
        string[] names = NamesOf(ChainTerms.BestOnFree, ChainTerms.BestOn);
        Table worths = Parameter.Scalars("worths");
        Array.ForEach(ChainTerms.OfBestBackward, code.Section);
        Largest[] after = LoadLargest(names, "_after", worths);
        Largest[] steps = OpenSteps();
        Largest[] visiting = [after[1], .. steps.Select(open => open * after[1])];
        string[] ofVisits = [$"{names[1]}_after", .. _distances.Select(ChainTerms.Visiting.Of)];
        Store(ofVisits, Entries(Parameter.Scalars("visits")), [.. visiting.Select(worth => worth.Value)]);
        Largest[] before = [.. after];
        WindowChain.Retreat(before, after[1], steps, Quiet());
        Store(names, Entries(worths), [.. before.Select(worth => worth.Value)]);
    }

    private string[] NamesOf(Term free, Term byDistance) => [free.Kind, .. _distances.Select(byDistance.Of)];

    private Table[] Entries(Table state) => [.. Enumerable.Range(0, width + 1).Select(state.From)];

    private Symbol[] Load(string kind, Func<int, Table> placeOf) =>
        [.. _distances.Select(distance => code.Load($"{kind}_{distance}", placeOf(distance)))];

    private Largest[] LoadLargest(string[] names, string ending, Table state) =>
        [.. names.Select((name, index) => new Largest(code.Load(name + ending, state, index)))];

    private Largest Quiet() => new(Symbol.One - code.Load("p", Parameter.Scalars("credibilities")));

    private Largest[] OpenSteps() =>
        [
            .. Load("doubt", distance => Parameter.Scalars("doubtGroups").From(distance - 1))
                .Select(doubt => new Largest(Symbol.One - doubt)),
        ];

    private Table[] InRegisters(string[] names, Table from)
    {
        Table[] registers = [.. names.Select(Register.Scalar)];
        Store(names, registers, [.. names.Select((name, index) => code.LoadPlain(from, index))]);
        return registers;
    }

    private Symbol[] FromRegisters(string[] names, Table[] registers, Table to)
    {
        Symbol[] values = [.. registers.Select((register, index) => code.Load($"{names[index]}_final", register))];
        foreach ((int index, Symbol value) in values.Index())
        {
            code.Store($"{names[index]}_final", to, index, value);
        }

        return values;
    }

    /// <summary>The nearest weight comes last, since it takes the longest.</summary>
    private void Store(string[] names, Table[] places, Symbol[] values)
    {
        foreach (int index in _distances.Append(0).Reverse())
        {
            code.Store(names[index], places[index], 0, values[index]);
        }
    }
}
