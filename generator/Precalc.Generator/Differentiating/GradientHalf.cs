using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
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
    private const int KeptPerVertex = 4;

    private readonly SweepTerms _terms;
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
    /// <param name="terms">What its quantities are called.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="areas">Where its tables go.</param>
    /// <param name="masses">The square table of the masses, from the credibility of its outer vertex.</param>
    /// <param name="vertexCount">The most vertices that it has.</param>
    public GradientHalf(
        string name,
        SweepTerms terms,
        GradientPlan plan,
        TwinAreas areas,
        Cells masses,
        int vertexCount
    )
    {
        _laneBits = plan.Form.LaneBits;
        _side = plan.Left + plan.Right;
        _unit = plan.Unit;
        _masses = masses;
        int loopVertices = vertexCount - _laneBits;
        int vectors = 1 << loopVertices;
        _terms = terms;
        string[] heading =
        [
            "For each further vertex t. size is the number of vectors of sets before it.",
            .. terms.Fired.Equations,
            terms.Conflict.Equations[^1],
        ];
        _sizes = new Turns("size", loopVertices, heading, LoopRange.Doubling) { End = $"{name}Vectors" };
        Ends = areas.Vectors(terms.Ends.Kind, vectors);
        _totals = areas.Scalars($"totals_{name}", 3);
        _edges = areas.Vectors($"edges_{name}", 2 * vectors);
        _keptEnds = areas.Vectors($"{terms.Ends.Kind}_before", vectors);
        _keptTotals = areas.Scalars($"totals_{name}_before", KeptPerVertex * loopVertices);
    }

    public Cells Ends { get; }

    private Cells SomeFired => _totals.FieldAt(2, "someFired");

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
                .. Enumerable.Range(0, laneBits).Select(bit => codelet.ReadDoubt($"_{bit + 1}", doubts, bit)),
            ];
            codelet.WriteEdges(
                "_lanes",
                edges,
                pass.Code.Sets.Edges(vector: 0, ofLanes, applies: _ => true, NamesUpTo)
            );
        }

        (string, string) NamesUpTo(int count)
        {
            string ending = count == laneBits ? "_lanes" : Term.Set("lanes", Enumerable.Range(1, count));
            return ($"blocked{ending}", $"open{ending}");
        }

        Action<ReversibleCodelet> OneMore(Turn set) =>
            codelet =>
            {
                BlockedOpen<Symbol> rest = codelet.ReadEdges("_rest", edges.At(set.As(SetPart.Rest), 2));
                BlockedOpen<Symbol> first = codelet.ReadDoubt("_first", doubts.At(set.As(SetPart.First), 1), laneBits);
                codelet.WriteEdges("_set", edges.At(set, 2), rest.And(first));
            };
    }

    public EndSweep<Symbol> ReadTotals(ReversibleCodelet codelet) =>
        new(
            codelet.Read(_terms.Conflict.Kind, ConflictIn(_totals)),
            codelet.Read(_terms.NoneFired.Kind, NoneFiredIn(_totals)),
            codelet.Read(_terms.SomeFired.Kind, SomeFired)
        );

    public void Record(Pass pass) =>
        pass.InOrder(
            () => pass.Codelet(codelet => FillLanes(codelet, pass.Code.Constant(_unit))),
            () => pass.InOrder(_sizes, size => PassVertex(pass, size))
        );

    private static Cells ConflictIn(Cells totals) => totals.FieldAt(0, "conflict");

    private static Cells NoneFiredIn(Cells totals) => totals.FieldAt(1, "noneFired");

    /// <summary>Its vertices are counted from the outer end, since the graph of a piece has others.</summary>
    private void FillLanes(ReversibleCodelet codelet, Symbol unit)
    {
        var totals = EndSweep<Symbol>.Start(unit);
        Symbol[] ends = [Symbol.Zero];
        int[] vertices = [.. Enumerable.Range(1, _laneBits)];
        string half = _terms == SweepTerms.Left ? "_left" : "_right";
        foreach (int vertex in vertices)
        {
            Cells row = _masses.From((vertex - 1) * _side);
            BlockedOpen<Symbol>[] edges = SplitTotals.EdgesBySubset(
                BlockedOpen<Symbol>.NoRoute,
                Enumerable
                    .Range(1, vertex - 1)
                    .Select(earlier => codelet.ReadDoubt($"_{earlier}to{vertex}{half}", row, earlier - 1))
            );
            Division<Symbol>[] divisions =
            [
                .. ends.Select(
                    (entry, set) =>
                        Divide(
                            entry,
                            edges[set].Labelled(_terms.Edges.NamesOf(vertex, Term.Subset(vertices, set))),
                            $"_{vertex}{Term.Set(_terms.Edges.Word, Term.Subset(vertices, set))}"
                        )
                ),
            ];
            Division<Symbol> total = divisions.Aggregate((sum, division) => sum.Plus(division));
            total = new(
                total.Missed.Labelled(_terms.AllMissed.Of(vertex)),
                total.Joined.Labelled(_terms.AllJoined.Of(vertex))
            );

            Symbol p = codelet.Read($"credibility_{vertex}{half}", row, vertex - 1);
            Division<Symbol>[] quiet = [.. divisions.Select(division => division.IfQuiet(Symbol.One - p))];
            ends = [.. quiet.Select(division => division.Missed), .. quiet.Select(division => division.Joined)];
            ends[quiet.Length] += totals.Fired(p, total).Labelled(_terms.Fired.Of(vertex));
            ends = [.. ends.Select((entry, set) => entry.Labelled(_terms.Ends.At(vertex, Term.Subset(vertices, set))))];
            totals = totals.After(p, Symbol.One - p, total);
            totals = totals with
            {
                Conflict = totals.Conflict.Labelled(_terms.Conflict.Of(vertex)),
                NoneFired = totals.NoneFired.Labelled(_terms.NoneFired.Of(vertex)),
            };
        }

        foreach ((int set, Symbol entry) in ends.Index())
        {
            codelet.Write(_terms.Ends.At(_laneBits, Term.Subset(vertices, set)), Ends.ByLane(), set, entry);
        }

        WriteTotals(codelet, totals, $"_{_laneBits}");
    }

    private void PassVertex(Pass pass, Turn size)
    {
        Turn vertex = size.As(SetPart.Last);
        Cells doubts = _masses.From(_laneBits * _side).At(vertex, _side);
        Cells credibility = _masses.From(_laneBits * (_side + 1)).At(vertex, _side + 1);
        Cells edges = _edges.At(size, 2);
        Cells kept = _keptTotals.At(vertex, KeptPerVertex);
        (Cells allMissed, Cells allJoined) = (kept.FieldAt(2, "allMissed"), kept.FieldAt(3, "allJoined"));
        pass.InOrder(
            () =>
                TabulateEdges(
                    pass,
                    edges,
                    doubts,
                    new Turns("set", 0, EdgeTerms.Into.OfUnion, LoopRange.FromOneBelowOuter)
                ),
            () => pass.Codelet(StartSums),
            () =>
                pass.Repeat(new Turns("set", 0, _terms.OfEachSet, LoopRange.BelowOuter), set =>
                    pass.Codelet(codelet => DivideSet(codelet, set))
                ),
            () => pass.Codelet(Advance)
        );

        void StartSums(ReversibleCodelet codelet)
        {
            codelet.Write(_terms.AllMissed.Kind, allMissed, 0, Symbol.Zero);
            codelet.Write(_terms.AllJoined.Kind, allJoined, 0, Symbol.Zero);
        }

        void DivideSet(ReversibleCodelet codelet, Turn set)
        {
            Symbol entry = codelet.ReadAndKeep(
                $"{_terms.Ends.Kind}_before",
                Ends.At(set, 1),
                _keptEnds.At(size, 1).At(set, 1)
            );
            Division<Symbol> division = Divide(entry, codelet.ReadEdges("", edges.At(set, 2)), ending: "");
            Division<Symbol> quiet = division.IfQuiet(Symbol.One - codelet.Read("credibility_last", credibility));
            codelet.Write($"{_terms.Ends.Kind}_set", Ends.At(set, 1), 0, quiet.Missed);
            codelet.Write($"{_terms.Ends.Kind}_set_with", Ends.At(size, 1).At(set, 1), 0, quiet.Joined);
            codelet.Add($"{_terms.AllMissed.Kind}_sum", allMissed, division.Missed);
            codelet.Add($"{_terms.AllJoined.Kind}_sum", allJoined, division.Joined);
        }

        void Advance(ReversibleCodelet codelet)
        {
            var totals = new EndSweep<Symbol>(
                codelet.ReadAndKeep($"{_terms.Conflict.Kind}_before", ConflictIn(_totals), ConflictIn(kept)),
                codelet.ReadAndKeep($"{_terms.NoneFired.Kind}_before", NoneFiredIn(_totals), NoneFiredIn(kept)),
                SomeFired: Symbol.Zero
            );
            var total = new Division<Symbol>(
                codelet.Read(_terms.AllMissed.Kind, allMissed),
                codelet.Read(_terms.AllJoined.Kind, allJoined)
            );
            Symbol p = codelet.Read("credibility", credibility);
            codelet.Add(
                _terms.Fired.Kind,
                Ends.At(size, 1).ByLane(),
                totals.Fired(p, total).Labelled(_terms.Fired.Kind)
            );
            WriteTotals(codelet, totals.After(p, Symbol.One - p, total), ending: "");
        }
    }

    private Division<Symbol> Divide(Symbol entry, BlockedOpen<Symbol> edges, string ending)
    {
        var division = Division<Symbol>.Of(entry, edges);
        return new(
            division.Missed.Labelled(_terms.Missed.Kind + ending),
            division.Joined.Labelled(_terms.Joined.Kind + ending)
        );
    }

    private void WriteTotals(ReversibleCodelet codelet, EndSweep<Symbol> totals, string ending)
    {
        codelet.Write(_terms.Conflict.Kind + ending.TrimStart('_'), ConflictIn(_totals), 0, totals.Conflict);
        codelet.Write(_terms.NoneFired.Kind + ending, NoneFiredIn(_totals), 0, totals.NoneFired);
        codelet.Write(_terms.SomeFired.Kind + ending, SomeFired, 0, totals.SomeFired);
    }
}
