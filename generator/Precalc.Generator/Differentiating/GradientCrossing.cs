using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Differentiating;

/// <summary>The blocked and the open sum of <see cref="SplitTotals"/>, in a form that can be reversed.</summary>
/// <remarks>
/// Horner's rule would leave an intermediate value for every term. So a set B of the right half is taken apart into its
/// low vertices and its high ones. For a group of left sets, two small tables have the edges to each of those, and the
/// sum is a product of three factors that are all at hand: see <see cref="GradientTerms"/>.
/// </remarks>
internal sealed class GradientCrossing
{
    /// <summary>More would not fit the registers.</summary>
    private const int TermsPerCodelet = 8;

    private readonly GradientPlan _plan;
    private readonly Cells _masses;
    private readonly Cells _left;
    private readonly Cells _right;

    /// <summary>The right table with each entry in every lane, so that its derivatives need no sum in the inner loop.</summary>
    private readonly Cells _rightInLanes;

    /// <summary>For each high set, the sum of the right table over the low sets.</summary>
    private readonly Cells _weights;

    /// <summary>A row for each right vertex, with its edges from each left set.</summary>
    private readonly Cells _edges;
    private readonly Cells _low;
    private readonly Cells _high;

    public GradientCrossing(GradientPlan plan, TwinAreas areas, Cells masses, Cells left, Cells right)
    {
        _plan = plan;
        _masses = masses;
        _left = left;
        _right = right;
        _rightInLanes = areas.Vectors("starts_lanes", 1 << plan.Right);
        _weights = areas.Vectors("weight", HighSets);
        _edges = areas.Vectors("edges", plan.Right * RowLength);
        _low = areas.Vectors("toLow", Vectors << plan.LowBits);
        _high = areas.Vectors("toHigh", 2 * Vectors * HighSets);
    }

    private int Vectors => _plan.VectorsPerGroup;

    private int LeftVectors => 1 << (_plan.Left - _plan.Form.LaneBits);

    private int LowSets => 1 << _plan.LowBits;

    private int HighSets => 1 << (_plan.Right - _plan.LowBits);

    /// <summary>Rows a power of 2 apart would compete for the same sets of the cache.</summary>
    private int RowLength => 2 * (LeftVectors + Vectors);

    /// <summary>The tables that all groups share.</summary>
    public void Tabulate(Pass pass)
    {
        int side = _plan.Left + _plan.Right;
        var sets = new Turns("set", LeftVectors, EdgeTerms.Into.OfUnion, LoopRange.FromOne) { End = "leftVectors" };
        var targets = new Turns(
            "vertex",
            _plan.Right,
            ["For each vertex t of the right half:", .. EdgeTerms.Into.Blocked.Equations]
        )
        {
            End = "rightVertices",
        };
        pass.Repeat(targets, target =>
            GradientHalf.TabulateEdges(
                pass,
                _edges.At(target, RowLength),
                _masses.From(_plan.Left * side).At(target, side),
                sets
            )
        );

        string[] heading =
        [
            "block is a set B of the right half's high vertices. starts goes into every lane.",
            "weight(B) = Σ[C ⊆ its low vertices] starts(B ∪ C)",
        ];
        pass.Repeat(new Turns("block", HighSets, heading) { End = "highSets" }, high =>
            pass.InOrder(
                () => pass.Codelet(codelet => codelet.Write("weight", _weights.At(high, 1), 0, Symbol.Zero)),
                () =>
                    pass.Repeat(new Turns("set", LowSets, ["set is C."]), low =>
                        pass.Codelet(codelet => Spread(codelet, high, low))
                    )
            )
        );

        void Spread(ReversibleCodelet codelet, Turn high, Turn low)
        {
            Symbol starts = codelet.Read("starts", _right.ByLane().At(high, LowSets).At(low, 1));
            codelet.Write("starts_lanes", _rightInLanes.At(high, LowSets).At(low, 1), 0, starts);
            codelet.Add("weight_sum", _weights.At(high, 1), starts);
        }
    }

    /// <summary>Passes the derivatives of a sum to those tables. The sum itself is not needed.</summary>
    public void Differentiate(RoutineBuilder code, bool isOpen)
    {
        var forward = new Pass(code, IsReverse: false);
        var reverse = new Pass(code, IsReverse: true);
        string[] sum = [isOpen ? GradientTerms.Passing : GradientTerms.Crossing];
        reverse.Repeat(new Turns("group", LeftVectors / Vectors, sum) { End = "groups" }, group =>
        {
            TabulateGroup(forward, group, isOpen);
            reverse.Repeat(
                new Turns("block", HighSets, ["The terms of that sum for one set B."]) { End = "highSets" },
                high => AddTerms(reverse, high, isOpen)
            );
            TabulateGroup(reverse, group, isOpen);
        });
    }

    private static Term ToLow(bool isOpen) => isOpen ? GradientTerms.OpenToLow : GradientTerms.BlockedToLow;

    private static Symbol Sum(IEnumerable<Symbol> terms) => terms.Aggregate((sum, term) => sum + term);

    private void TabulateGroup(Pass pass, Turn group, bool isOpen)
    {
        var highSets = new Turns("set", HighSets, GradientTerms.ToHigh.Equations, LoopRange.FromOne)
        {
            End = "highSets",
        };
        pass.InOrder(
            () => ForEachVector(ToLow(isOpen).Equations, vector => pass.Codelet(codelet => FillLow(codelet, vector))),
            () =>
                ForEachVector(["toHigh(A,{}) = ends(A)"], vector =>
                    pass.Codelet(codelet => StartHigh(codelet, vector))
                ),
            () =>
                pass.InOrder(highSets, set =>
                    ForEachVector(["toHigh for one vector of sets A."], vector =>
                        pass.Codelet(codelet => FillHigh(codelet, set, vector))
                    )
                )
        );

        void ForEachVector(string[] heading, Action<Turn> body) =>
            pass.Repeat(new Turns("vector", Vectors, heading), body);

        void FillLow(ReversibleCodelet codelet, Turn vector)
        {
            Cells edges = _edges.At(group, 2 * Vectors).At(vector, 2);
            int[] low = [.. Enumerable.Range(1, _plan.LowBits)];
            BlockedOpen<Symbol>[] toLow = SplitTotals.EdgesBySubset(
                BlockedOpen<Symbol>.NoRoute,
                low.Select(vertex => codelet.ReadEdges($"_{vertex}", edges.From((vertex - 1) * RowLength)))
            );
            foreach ((int set, BlockedOpen<Symbol> entry) in toLow.Index())
            {
                codelet.Write(
                    ToLow(isOpen).At(Term.Subset(low, set)),
                    _low.At(vector, 1),
                    set * Vectors,
                    isOpen ? entry.Open : entry.Blocked
                );
                entry.Blocked.Labelled($"blocked{Term.Set("to", Term.Subset(low, set))}");
            }
        }

        // The weight of the left sets goes into all entries.
        void StartHigh(ReversibleCodelet codelet, Turn vector)
        {
            Symbol weight = codelet.Read("ends", _left.At(group, Vectors).At(vector, 1));
            codelet.WriteEdges("_toHigh", _high.At(vector, 2), new BlockedOpen<Symbol>(weight, Symbol.Zero), isOpen);
        }

        void FillHigh(ReversibleCodelet codelet, Turn set, Turn vector)
        {
            Cells ofRest = _high.At(set.As(SetPart.Rest), 2 * Vectors).At(vector, 2);
            Cells toHigh = _edges.From(_plan.LowBits * RowLength).At(group, 2 * Vectors);
            Cells ofFirst = toHigh.At(set.As(SetPart.First), RowLength).At(vector, 2);
            BlockedOpen<Symbol> edges = codelet
                .ReadEdges("_toHigh_rest", ofRest)
                .And(codelet.ReadEdges("_first", ofFirst));
            codelet.WriteEdges("_toHigh", _high.At(set, 2 * Vectors).At(vector, 2), edges, isOpen);
        }
    }

    private void AddTerms(Pass pass, Turn high, bool isOpen)
    {
        int lowSets = TermsPerCodelet / Vectors;
        Cells inMemory = _high.At(high, 2 * Vectors);

        // Every turn adds to these derivatives, and in memory would have to wait for the turn before.
        Cells[] blocked =
        [
            .. Enumerable
                .Range(0, Vectors)
                .Select(vector => new Cells(
                    inMemory.Values.From(2 * vector),
                    new Table(new Register($"by_blocked_toHigh{OfVector(vector)}_sum"), Offset: 0, _plan.Form.Lanes)
                )),
        ];
        pass.Repeat(new Turns("run", LowSets / lowSets, [$"The terms of that sum for {lowSets} sets C."]), low =>
            pass.Codelet(codelet => Terms(codelet, low))
        );
        pass.Codelet(codelet =>
        {
            Symbol weight = isOpen ? codelet.Read("weight", _weights.At(high, 1)) : Symbol.Zero;
            foreach (int vector in Enumerable.Range(0, Vectors))
            {
                BlockedOpen<Symbol> toHigh = codelet.ReadEdges($"_toHigh{OfVector(vector)}_block", inMemory, vector);
                codelet.Write($"blocked_toHigh{OfVector(vector)}", blocked[vector], 0, toHigh.Blocked);
                codelet.AddToResult(toHigh.Open * weight);
            }
        });

        static string OfVector(int vector) => $"_vector{vector}";

        void Terms(ReversibleCodelet codelet, Turn low)
        {
            Cells right = _rightInLanes.At(high, LowSets).At(low, lowSets);
            Symbol[] starts =
            [
                .. Enumerable.Range(0, lowSets).Select(set => codelet.Read($"starts_set{set}", right, set)),
            ];
            foreach (int vector in Enumerable.Range(0, Vectors))
            {
                Symbol toHigh = codelet.Read($"blocked_toHigh{OfVector(vector)}_run", blocked[vector]);
                Cells toLow = _low.At(low, TermsPerCodelet).From(vector);
                codelet.AddToResult(
                    toHigh
                        * Sum(
                            starts.Select(
                                (weight, set) =>
                                    weight
                                    * codelet.Read(
                                        $"{ToLow(isOpen).Kind}{OfVector(vector)}_set{set}",
                                        toLow,
                                        set * Vectors
                                    )
                            )
                        )
                );
            }
        }
    }
}
