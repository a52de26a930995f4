using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Differentiating;

/// <summary>The <see cref="EndSweep{T}"/> of one half, in a form that can be reversed.</summary>
/// <remarks>
/// The first vertices fill the lanes of one vector, in a single codelet. A loop takes the others, and its counter is
/// the number of vectors that the table has so far. What a vertex overwrites is kept, from that number on, in a table
/// of the same length.
/// </remarks>
internal sealed class GradientHalf
{
    // The totals, and what is kept for each vertex.
    private const int Conflict = 0;
    private const int NoneFired = 1;
    private const int SomeFired = 2;
    private const int Missed = 2;
    private const int Joined = 3;
    private const int KeptPerVertex = 4;

    private readonly int _laneBits;
    private readonly int _side;
    private readonly double _unit;
    private readonly Turns _sizes;
    private readonly Cells _masses;
    private readonly Cells _totals;
    private readonly Cells _edges;
    private readonly Cells _keptEnds;
    private readonly Cells _keptTotals;

    /// <param name="name">"left" or "right".</param>
    /// <param name="plan">The plan.</param>
    /// <param name="areas">Where its tables go.</param>
    /// <param name="masses">The square table of the masses, from the credibility of its outer vertex.</param>
    /// <param name="vertexCount">The most vertices that it has.</param>
    public GradientHalf(string name, GradientPlan plan, TwinAreas areas, Cells masses, int vertexCount)
    {
        _laneBits = plan.Form.LaneBits;
        _side = plan.Left + plan.Right;
        _unit = plan.Unit;
        _masses = masses;
        int loopVertices = vertexCount - _laneBits;
        int vectors = 1 << loopVertices;
        _sizes = new Turns("size", loopVertices, LoopRange.Doubling) { End = $"{name}Vectors" };
        Ends = areas.Vectors(name, vectors);
        _totals = areas.Scalars($"{name}Totals", 3);
        _edges = areas.Vectors($"{name}Edges", 2 * vectors);
        _keptEnds = areas.Vectors($"{name}Kept", vectors);
        _keptTotals = areas.Scalars($"{name}KeptTotals", KeptPerVertex * loopVertices);
    }

    public Cells Ends { get; }

    /// <summary>Fills a table with the edges between a vertex and each set of a half, by doubling.</summary>
    /// <param name="pass">The direction.</param>
    /// <param name="edges">The table, with a pair of vectors for each vector of sets.</param>
    /// <param name="doubts">The vertex's doubts, from the outer end of the half.</param>
    /// <param name="sets">The vectors after the first.</param>
    public static void TabulateEdges(Pass pass, Cells edges, Cells doubts, Turns sets)
    {
        int laneBits = pass.Code.Form.LaneBits;
        pass.InOrder(() => pass.Codelet(FirstVector), () => pass.InOrder(sets, set => pass.Codelet(OneMore(set))));

        void FirstVector(ReversibleCodelet codelet)
        {
            BlockedOpen<Symbol>[] ofLanes =
            [
                .. Enumerable.Range(0, laneBits).Select(bit => codelet.ReadDoubt(doubts, bit)),
            ];
            codelet.WriteEdges(edges, pass.Code.Sets.Edges(vector: 0, ofLanes, applies: _ => true));
        }

        Action<ReversibleCodelet> OneMore(Turn set) =>
            codelet =>
            {
                BlockedOpen<Symbol> rest = codelet.ReadEdges(edges.At(set.As(SetPart.WithoutLowest), 2), 0);
                BlockedOpen<Symbol> lowest = codelet.ReadDoubt(doubts.At(set.As(SetPart.LowestBit), 1), laneBits);
                codelet.WriteEdges(edges.At(set, 2), rest.And(lowest));
            };
    }

    public EndSweep<Symbol> ReadTotals(ReversibleCodelet codelet) =>
        new(
            codelet.Read("conflict", _totals, Conflict),
            codelet.Read("noneFired", _totals, NoneFired),
            codelet.Read("someFired", _totals, SomeFired)
        );

    public void Record(Pass pass) =>
        pass.InOrder(
            () => pass.Codelet(codelet => FillLanes(codelet, pass.Code.Constant(_unit))),
            () => pass.InOrder(_sizes, size => PassVertex(pass, size))
        );

    private void FillLanes(ReversibleCodelet codelet, Symbol unit)
    {
        var totals = EndSweep<Symbol>.Start(unit);
        Symbol[] ends = [Symbol.Zero];
        for (int bit = 0; bit < _laneBits; bit++)
        {
            Cells row = _masses.From(bit * _side);
            BlockedOpen<Symbol>[] edges = SplitTotals.EdgesBySubset(
                BlockedOpen<Symbol>.NoRoute,
                Enumerable.Range(0, bit).Select(earlier => codelet.ReadDoubt(row, earlier))
            );
            Division<Symbol>[] divisions = [.. ends.Zip(edges, Division<Symbol>.Of)];
            Division<Symbol> total = divisions.Aggregate((sum, division) => sum.Plus(division));

            Symbol p = codelet.Read("p_t", row, bit);
            Division<Symbol>[] quiet = [.. divisions.Select(division => division.IfQuiet(Symbol.One - p))];
            ends = [.. quiet.Select(division => division.Missed), .. quiet.Select(division => division.Joined)];
            ends[quiet.Length] += totals.Fired(p, total);
            totals = totals.After(p, Symbol.One - p, total);
        }

        foreach ((int set, Symbol entry) in ends.Index())
        {
            codelet.Write(Ends.ByLane(), set, entry);
        }

        WriteTotals(codelet, totals);
    }

    private void PassVertex(Pass pass, Turn size)
    {
        Turn vertex = size.As(SetPart.HighestBit);
        Cells doubts = _masses.From(_laneBits * _side).At(vertex, _side);
        Cells credibility = _masses.From(_laneBits * (_side + 1)).At(vertex, _side + 1);
        Cells edges = _edges.At(size, 2);
        Cells kept = _keptTotals.At(vertex, KeptPerVertex);
        pass.InOrder(
            () => TabulateEdges(pass, edges, doubts, new Turns("set", 0, LoopRange.FromOneBelowOuter)),
            () => pass.Codelet(StartSums),
            () =>
                pass.Code.Repeat(
                    "set",
                    turns: 0,
                    set => pass.Codelet(codelet => Divide(codelet, set)),
                    LoopRange.BelowOuter
                ),
            () => pass.Codelet(Advance)
        );

        void StartSums(ReversibleCodelet codelet)
        {
            codelet.Write(kept, Missed, Symbol.Zero);
            codelet.Write(kept, Joined, Symbol.Zero);
        }

        void Divide(ReversibleCodelet codelet, Turn set)
        {
            Symbol entry = codelet.ReadAndKeep("entry", Ends.At(set, 1), _keptEnds.At(size, 1).At(set, 1));
            var division = Division<Symbol>.Of(entry, codelet.ReadEdges(edges.At(set, 2), 0));
            Division<Symbol> quiet = division.IfQuiet(Symbol.One - codelet.Read("p_t", credibility, 0));
            codelet.Write(Ends.At(set, 1), 0, quiet.Missed);
            codelet.Write(Ends.At(size, 1).At(set, 1), 0, quiet.Joined);
            codelet.Add(kept, Missed, division.Missed);
            codelet.Add(kept, Joined, division.Joined);
        }

        void Advance(ReversibleCodelet codelet)
        {
            var totals = new EndSweep<Symbol>(
                codelet.ReadAndKeep("conflict", _totals.From(Conflict), kept.From(Conflict)),
                codelet.ReadAndKeep("noneFired", _totals.From(NoneFired), kept.From(NoneFired)),
                SomeFired: Symbol.Zero
            );
            var total = new Division<Symbol>(
                codelet.Read("missed", kept, Missed),
                codelet.Read("joined", kept, Joined)
            );
            Symbol p = codelet.Read("p_t", credibility, 0);
            codelet.Add(Ends.At(size, 1).ByLane(), 0, totals.Fired(p, total));
            WriteTotals(codelet, totals.After(p, Symbol.One - p, total));
        }
    }

    private void WriteTotals(ReversibleCodelet codelet, EndSweep<Symbol> totals)
    {
        codelet.Write(_totals, Conflict, totals.Conflict);
        codelet.Write(_totals, NoneFired, totals.NoneFired);
        codelet.Write(_totals, SomeFired, totals.SomeFired);
    }
}
