using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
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
internal sealed class HalfSweep(RoutineBuilder code, SplitPlan plan, Half half, WorkArea area)
{
    /// <summary>A longer sum is taken in blocks of this many turns, which bounds its rounding.</summary>
    private const int MostTurnsPerSum = 64;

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

        ends = [code.Pack($"{half.Name}Ends", ends)];
        for (; bit < half.Vertices.Length && bit <= BlockBits; bit++)
        {
            ends = PassInRegisters(bit, ends, inLanes: true);
        }

        foreach ((int entry, Symbol value) in ends.Index())
        {
            code.Store(half.Ends, entry, value);
        }

        for (; bit < half.Vertices.Length; bit++)
        {
            PassInMemory(bit);
        }

        return _totals;
    }

    private static Division<Symbol> Total(IEnumerable<Division<Symbol>> divisions) =>
        divisions.Aggregate(Division<Symbol>.Zero, (sum, division) => sum.Plus(division));

    private Symbol[] PassInRegisters(int bit, Symbol[] ends, bool inLanes)
    {
        int vertex = half.Vertices[bit];
        BlockedOpen<Symbol>[] edges = inLanes
            ? SubsetEdges.InLanes(code, half.Vertices[..bit], vertex)
            : SubsetEdges.Unrolled(code, half.Vertices[..bit], vertex);
        Division<Symbol>[] divisions = [.. ends.Zip(edges, (entry, edge) => Divide(entry, edge, vertex))];
        Division<Symbol> total = inLanes ? SumOfLanes(Total(divisions), vertex) : Total(divisions);
        Symbol fired = Advance(vertex, total);

        Division<Symbol>[] quiet = [.. divisions.Select(division => division.IfQuiet(code.Masses.NotP(vertex)))];
        Symbol[] doubled = [.. quiet.Select(division => division.Missed), .. quiet.Select(division => division.Joined)];
        doubled[ends.Length] += inLanes ? InFirstLane(fired) : fired;
        return [.. doubled.Select(entry => code.Name($"{half.Names.Entry}{vertex}", entry))];
    }

    private void PassInMemory(int bit)
    {
        int vertex = half.Vertices[bit];
        code.Section($"Vertex {vertex}.");
        int blocks = 1 << (bit - BlockBits);
        int vectors = blocks << plan.SweepBits;
        BlockedOpen<Symbol>[] withinBlock = SubsetEdges.InLanes(code, half.Vertices[..BlockBits], vertex);
        var ofBlock = EdgeTable.In(area, $"edgesTo{vertex}", blocks, [vertex]);
        ofBlock.Fill(code, half.Vertices[BlockBits..bit], withOpen: true);

        Division<Symbol> total = SumInBlocks(blocks, turn =>
        {
            BlockedOpen<Symbol> common = ofBlock.RowOf(turn).Load(code, column: 0);
            Table block = turn.BlockOf(half.Ends, withinBlock.Length);
            return PassBlock(vertex, block, block.From(vectors), [.. withinBlock.Select(common.And)]);
        });
        code.Accumulate(half.Ends, vectors, InFirstLane(Advance(vertex, SumOfLanes(total, vertex))));
    }

    /// <summary>
    /// The codelet of the loop. What is missed stays in its block, and what is joined starts another.
    /// </summary>
    private Division<Symbol> PassBlock(int vertex, Table block, Table withVertex, BlockedOpen<Symbol>[] edges)
    {
        Division<Symbol> total = Division<Symbol>.Zero;
        for (int entry = 0; entry < edges.Length; entry++)
        {
            Division<Symbol> division = Divide(code.Load("entry", block, entry), edges[entry], vertex);
            Division<Symbol> quiet = division.IfQuiet(code.Masses.NotP(vertex));
            code.Store(block, entry, quiet.Missed);
            code.Store(withVertex, entry, quiet.Joined);
            total = total.Plus(division);
        }

        return total;
    }

    private Division<Symbol> SumInBlocks(int turns, Func<Turn, Division<Symbol>> termOf) =>
        turns <= MostTurnsPerSum
            ? Sum("block", turns, LoopRange.FromZero, termOf)
            : Sum("run", turns / MostTurnsPerSum, LoopRange.FromZero, _ =>
                Sum("block", MostTurnsPerSum, LoopRange.BlockOfOuter, termOf)
            );

    private Division<Symbol> Sum(string counter, int turns, LoopRange range, Func<Turn, Division<Symbol>> termOf)
    {
        Table sums = area.Vectors($"{counter}Sums", 2);
        code.Store(sums, 0, Symbol.Zero);
        code.Store(sums, 1, Symbol.Zero);
        code.Repeat(counter, turns, AddTerm, range);
        return new Division<Symbol>(code.Load("missed", sums, 0), code.Load("joined", sums, 1));

        void AddTerm(Turn turn)
        {
            Division<Symbol> term = termOf(turn);
            code.Accumulate(sums, 0, term.Missed);
            code.Accumulate(sums, 1, term.Joined);
        }
    }

    private Division<Symbol> Divide(Symbol entry, BlockedOpen<Symbol> edges, int vertex)
    {
        var division = Division<Symbol>.Of(entry, edges);
        return new(code.Name($"missed_{vertex}", division.Missed), code.Name($"joined_{vertex}", division.Joined));
    }

    private Division<Symbol> SumOfLanes(Division<Symbol> lanes, int vertex) =>
        new(code.SumOfLanes($"allMissed_{vertex}", lanes.Missed), code.SumOfLanes($"allJoined_{vertex}", lanes.Joined));

    /// <summary>Takes a vertex into the totals, and returns the entry of the set that has it alone.</summary>
    private Symbol Advance(int vertex, Division<Symbol> total)
    {
        Symbol p = code.Masses.P(vertex);
        Symbol fired = code.Name($"{half.Names.Fired}{vertex}", _totals.Fired(p, total));
        _totals = _totals.After(p, code.Masses.NotP(vertex), total);
        code.Compute($"{half.Names.Conflict}{vertex}", _totals.Conflict);
        code.Compute($"noneFired_{vertex}", _totals.NoneFired);
        return fired;
    }

    private Symbol InFirstLane(Symbol value) => code.Sets.Mask(0, set => set == 0) * value;
}
