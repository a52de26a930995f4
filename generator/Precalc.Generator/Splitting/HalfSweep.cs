using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Splitting;

/// <summary>Records the <see cref="EndSweep{T}"/> of one half.</summary>
/// <remarks>
/// The table doubles with each vertex, and is held in three ways as it grows. It starts as scalars, until they fill the
/// lanes of a vector. It then is a few vectors in registers. At last it goes to memory, where each vertex is a loop
/// over blocks of that many vectors.
/// </remarks>
/// <param name="code">The routine.</param>
/// <param name="plan">Its plan.</param>
/// <param name="half">What is swept.</param>
/// <param name="area">Where further tables go.</param>
/// <param name="kept">Where to keep each step, if the sweep is to be taken back.</param>
internal sealed class HalfSweep(RoutineBuilder code, SplitPlan plan, Half half, WorkArea area, KeptSteps? kept = null)
{
    /// <summary>A longer sum is taken in blocks of this many turns, which bounds its rounding.</summary>
    private const int MostTurnsPerSum = 64;

    private readonly SweepTerms _terms = half.Terms;
    private EndSweep<Symbol> _totals = EndSweep<Symbol>.Start(code.Constant(plan.Unit));

    /// <summary>The bits that the lanes and the vectors of one block stand for.</summary>
    private int BlockBits => plan.Form.LaneBits + plan.SweepBits;

    /// <summary>Leaves the table in <see cref="Half.Ends"/>.</summary>
    public EndSweep<Symbol> Run()
    {
        // No consistent path ends nowhere, so the empty set has the probability 0.
        Symbol[] ends = [Symbol.Zero];
        int bit = 0;
        code.Section($"The {half.Name} half, from vertex {half.Vertices[0]}.");
        for (; bit < plan.Form.LaneBits; bit++)
        {
            ends = PassInRegisters(bit, ends, inLanes: false);
        }

        ends = [code.Pack(_terms.Ends.Of(half.Vertices[Math.Max(0, bit - 1)]), ends)];
        for (; bit < half.Vertices.Length && bit <= BlockBits; bit++)
        {
            ends = PassInRegisters(bit, ends, inLanes: true);
        }

        foreach ((int entry, Symbol value) in ends.Index())
        {
            code.Store(_terms.Ends.At(half.Vertices[bit - 1], SetOfVector(entry)), half.Ends, entry, value);
        }

        for (; bit < half.Vertices.Length; bit++)
        {
            PassInMemory(bit);
        }

        return _totals;
    }

    private static Division<Symbol> Total(IEnumerable<Division<Symbol>> divisions) =>
        divisions.Aggregate(Division<Symbol>.Zero, (sum, division) => sum.Plus(division));

    private int[] SetOfVector(int vector) => Term.Subset(half.Vertices[plan.Form.LaneBits..], vector);

    private Symbol[] PassInRegisters(int bit, Symbol[] ends, bool inLanes)
    {
        int vertex = half.Vertices[bit];
        var subsets = new SubsetEdges(code, _terms.Edges, vertex);
        BlockedOpen<Symbol>[] edges = inLanes
            ? subsets.InLanes(half.Vertices[..bit], part: "")
            : subsets.Unrolled(half.Vertices[..bit]);
        Division<Symbol>[] divisions =
        [
            .. ends.Select((entry, index) => Divide(entry, edges[index], vertex, SetOf(index))),
        ];
        KeptSteps? steps = kept?.Seen(table => (inLanes ? table : table.ByLane()).From(ends.Length));
        foreach ((int index, Division<Symbol> division) in divisions.Index())
        {
            Keep(steps, index, vertex, SetOf(index), division, edges[index]);
        }

        Division<Symbol> total = inLanes ? SumOfLanes(Total(divisions), vertex) : Total(divisions);
        Symbol fired = Advance(vertex, total);

        Division<Symbol>[] quiet = [.. divisions.Select(division => division.IfQuiet(code.Masses.NotP(vertex)))];
        Symbol[] doubled = [.. quiet.Select(division => division.Missed), .. quiet.Select(division => division.Joined)];
        doubled[ends.Length] += inLanes ? InFirstLane(fired) : fired;
        return [.. doubled.Select((entry, index) => entry.Named(_terms.Ends.At(vertex, SetOf(index))))];

        int[] SetOf(int index) => inLanes ? SetOfVector(index) : Term.Subset(half.Vertices, index);
    }

    private void PassInMemory(int bit)
    {
        int vertex = half.Vertices[bit];
        code.Section($"Vertex {vertex}.");
        int blocks = 1 << (bit - BlockBits);
        int vectors = blocks << plan.SweepBits;
        BlockedOpen<Symbol>[] withinBlock = new SubsetEdges(code, _terms.Edges, vertex).InLanes(
            half.Vertices[..BlockBits],
            SubsetEdges.OfLanes
        );
        var ofBlock = EdgeTable.In(area, _terms.Edges, blocks, [vertex]);
        ofBlock.Fill(code, half.Vertices[BlockBits..bit], withOpen: true);

        string[] heading =
        [
            $"t = {vertex}, and block is a subset of {Turns.Describe(half.Vertices[BlockBits..bit])}.",
            .. _terms.OfEachSet,
        ];
        Division<Symbol> total = SumInBlocks(vertex, new Turns("block", blocks, heading), turn =>
        {
            BlockedOpen<Symbol> common = ofBlock.RowOf(turn).Load(code, column: 0, "_block");
            Table block = turn.BlockOf(half.Ends, withinBlock.Length);
            KeptSteps? steps = kept?.Seen(table => turn.BlockOf(table, withinBlock.Length).From(vectors));
            return PassBlock(bit, block, block.From(vectors), steps, [.. withinBlock.Select(common.And)]);
        });
        Symbol fired = Advance(vertex, SumOfLanes(total, vertex));
        code.Accumulate(half.Ends, vectors, InFirstLane(fired), _terms.Ends.At(vertex, [vertex]));
    }

    /// <summary>
    /// The codelet of the loop. What is missed stays in its block, and what is joined starts another.
    /// </summary>
    private Division<Symbol> PassBlock(
        int bit,
        Table block,
        Table withVertex,
        KeptSteps? steps,
        BlockedOpen<Symbol>[] edges
    )
    {
        int vertex = half.Vertices[bit];
        Division<Symbol> total = Division<Symbol>.Zero;
        for (int entry = 0; entry < edges.Length; entry++)
        {
            int[] set = SetOfVector(entry);
            Symbol before = code.Load(_terms.Ends.At(half.Vertices[bit - 1], set), block, entry);
            Division<Symbol> division = Divide(
                before,
                edges[entry].Labelled(_terms.Edges.NamesOf(vertex, set)),
                vertex,
                set
            );
            Keep(steps, entry, vertex, set, division, edges[entry]);
            Division<Symbol> quiet = division.IfQuiet(code.Masses.NotP(vertex));
            code.Store(_terms.Ends.At(vertex, set), block, entry, quiet.Missed);
            code.Store(_terms.Ends.At(vertex, [.. set, vertex]), withVertex, entry, quiet.Joined);
            total = total.Plus(division);
        }

        return total;
    }

    private void Keep(
        KeptSteps? steps,
        int entry,
        int vertex,
        int[] set,
        Division<Symbol> division,
        BlockedOpen<Symbol> edges
    )
    {
        if (steps is not null)
        {
            code.Store(
                _terms.Joined.Of(vertex) + Term.Set(_terms.Edges.Word, set),
                steps.Joined,
                entry,
                division.Joined
            );
            code.Store(_terms.Edges.NamesOf(vertex, set).Open, steps.Open, entry, edges.Open);
        }
    }

    private Division<Symbol> SumInBlocks(int vertex, Turns blocks, Func<Turn, Division<Symbol>> termOf)
    {
        if (blocks.Count <= MostTurnsPerSum)
        {
            return Sum(vertex, blocks, termOf, part: "");
        }

        var runs = new Turns(
            "run",
            blocks.Count / MostTurnsPerSum,
            [.. _terms.AllMissed.Equations, .. _terms.AllJoined.Equations]
        );
        return Sum(
            vertex,
            runs,
            _ =>
                Sum(
                    vertex,
                    blocks with
                    {
                        Count = MostTurnsPerSum,
                        Range = LoopRange.BlockOfOuter,
                    },
                    termOf,
                    part: "_run"
                ),
            part: ""
        );
    }

    private Division<Symbol> Sum(int vertex, Turns turns, Func<Turn, Division<Symbol>> termOf, string part)
    {
        (string missed, string joined) = (_terms.AllMissed.Of(vertex) + part, _terms.AllJoined.Of(vertex) + part);
        (Table allMissed, Table allJoined) = (area.Vectors(missed, 1), area.Vectors(joined, 1));
        code.Store(missed, allMissed, 0, Symbol.Zero);
        code.Store(joined, allJoined, 0, Symbol.Zero);
        code.Repeat(turns, turn =>
        {
            Division<Symbol> term = termOf(turn);
            code.Accumulate(allMissed, 0, term.Missed);
            code.Accumulate(allJoined, 0, term.Joined);
        });
        return new Division<Symbol>(code.Load($"{missed}_byLane", allMissed), code.Load($"{joined}_byLane", allJoined));
    }

    private Division<Symbol> Divide(Symbol entry, BlockedOpen<Symbol> edges, int vertex, int[] set)
    {
        var division = Division<Symbol>.Of(entry, edges);
        string ofSet = Term.Set(_terms.Edges.Word, set);
        return new(
            division.Missed.Named(_terms.Missed.Of(vertex) + ofSet),
            division.Joined.Named(_terms.Joined.Of(vertex) + ofSet)
        );
    }

    private Division<Symbol> SumOfLanes(Division<Symbol> lanes, int vertex) =>
        new(
            code.SumOfLanes(_terms.AllMissed.Of(vertex), lanes.Missed),
            code.SumOfLanes(_terms.AllJoined.Of(vertex), lanes.Joined)
        );

    /// <summary>Takes a vertex into the totals, and returns the entry of the set that has it alone.</summary>
    private Symbol Advance(int vertex, Division<Symbol> total)
    {
        total.Missed.Labelled(_terms.AllMissed.Of(vertex));
        total.Joined.Labelled(_terms.AllJoined.Of(vertex));
        if (kept is not null)
        {
            code.Store(VertexTerms.Reached.Of(vertex), kept.Reached, vertex - 1, _totals.Reached(total));
        }

        Symbol p = code.Masses.P(vertex);
        Symbol fired = _totals.Fired(p, total).Named(_terms.Fired.Of(vertex));
        _totals = _totals.After(p, code.Masses.NotP(vertex), total);
        _totals.SomeFired.Labelled(_terms.SomeFired.Of(vertex));
        _totals.Normalizer.Labelled(_terms.Clear.Of(vertex));
        code.Compute(_terms.Conflict.Of(vertex), _totals.Conflict);
        code.Compute(_terms.NoneFired.Of(vertex), _totals.NoneFired);
        return fired;
    }

    private Symbol InFirstLane(Symbol value) => code.Sets.Mask(0, set => set == 0) * value;
}
