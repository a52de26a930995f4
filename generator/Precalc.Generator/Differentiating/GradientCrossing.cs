using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Differentiating;

/// <summary>The blocked and the open sum of <see cref="SplitTotals"/>, in a form that can be reversed.</summary>
/// <remarks>
/// Horner's rule would leave an intermediate value for every term. So a set B of the right half is taken apart into its
/// low vertices and its high ones. For a group of left sets, two small tables have the edges to each of those, and the
/// sum is a product of three factors that are all at hand:
/// <code>
/// blocked = Σ_high left · Blocked[high] · Σ_low right[B] · Blocked[low]
/// open    = Σ_high left · Σ_low right[B] · (Open[high] + Blocked[high] · Open[low])
/// </code>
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
        _rightInLanes = areas.Vectors("rightInLanes", 1 << plan.Right);
        _edges = areas.Vectors("crossingEdges", plan.Right * RowLength);
        _low = areas.Vectors("low", Vectors << plan.LowBits);
        _high = areas.Vectors("high", 2 * Vectors * HighSets);
    }

    private int Vectors => _plan.VectorsPerGroup;

    private int LeftVectors => 1 << (_plan.Left - _plan.Form.LaneBits);

    private int HighSets => 1 << (_plan.Right - _plan.LowBits);

    /// <summary>Rows a power of 2 apart would compete for the same sets of the cache.</summary>
    private int RowLength => 2 * (LeftVectors + Vectors);

    /// <summary>The tables that all groups share.</summary>
    public void Tabulate(Pass pass)
    {
        int side = _plan.Left + _plan.Right;
        var sets = new Turns("set", LeftVectors, LoopRange.FromOne) { End = "leftVectors" };
        pass.Code.Repeat(new Turns("target", _plan.Right) { End = "rightVertices" }, target =>
            GradientHalf.TabulateEdges(
                pass,
                _edges.At(target, RowLength),
                _masses.From(_plan.Left * side).At(target, side),
                sets
            )
        );
        pass.Code.Repeat(new Turns("set", 1 << _plan.Right) { End = "rightSets" }, set =>
            pass.Codelet(codelet =>
                codelet.Write(_rightInLanes.At(set, 1), 0, codelet.Read("starts", _right.ByLane().At(set, 1), 0))
            )
        );
    }

    /// <summary>Passes the derivatives of a sum to those tables. The sum itself is not needed.</summary>
    public void Differentiate(RoutineBuilder code, bool isOpen)
    {
        var forward = new Pass(code, IsReverse: false);
        var reverse = new Pass(code, IsReverse: true);
        code.Repeat(new Turns("group", LeftVectors / Vectors) { End = "groups" }, group =>
        {
            TabulateGroup(forward, group, isOpen);
            code.Repeat(new Turns("set", HighSets) { End = "highSets" }, high => AddTerms(reverse, high, isOpen));
            TabulateGroup(reverse, group, isOpen);
        });
    }

    private void TabulateGroup(Pass pass, Turn group, bool isOpen)
    {
        var highSets = new Turns("set", HighSets, LoopRange.FromOne) { End = "highSets" };
        pass.InOrder(
            () => ForEachVector(vector => pass.Codelet(codelet => FillLow(codelet, vector))),
            () => ForEachVector(vector => pass.Codelet(codelet => StartHigh(codelet, vector))),
            () =>
                pass.InOrder(highSets, set =>
                    ForEachVector(vector => pass.Codelet(codelet => FillHigh(codelet, set, vector)))
                )
        );

        void ForEachVector(Action<Turn> body) => pass.Code.Repeat("vector", Vectors, body);

        void FillLow(ReversibleCodelet codelet, Turn vector)
        {
            Cells edges = _edges.At(group, 2 * Vectors).At(vector, 2);
            BlockedOpen<Symbol>[] toLow = SplitTotals.EdgesBySubset(
                BlockedOpen<Symbol>.NoRoute,
                Enumerable.Range(0, _plan.LowBits).Select(bit => codelet.ReadEdges(edges.From(bit * RowLength), 0))
            );
            foreach ((int set, BlockedOpen<Symbol> entry) in toLow.Index())
            {
                codelet.Write(_low.At(vector, 1), set * Vectors, isOpen ? entry.Open : entry.Blocked);
            }
        }

        // The weight of the left sets goes into all entries.
        void StartHigh(ReversibleCodelet codelet, Turn vector)
        {
            Symbol weight = codelet.Read("leftEnds", _left.At(group, Vectors).At(vector, 1), 0);
            codelet.WriteEdges(_high.At(vector, 2), new BlockedOpen<Symbol>(weight, Symbol.Zero), isOpen);
        }

        void FillHigh(ReversibleCodelet codelet, Turn set, Turn vector)
        {
            Cells ofRest = _high.At(set.As(SetPart.WithoutLowest), 2 * Vectors).At(vector, 2);
            Cells toHigh = _edges.From(_plan.LowBits * RowLength).At(group, 2 * Vectors);
            Cells ofLowest = toHigh.At(set.As(SetPart.LowestBit), RowLength).At(vector, 2);
            BlockedOpen<Symbol> edges = codelet.ReadEdges(ofRest, 0).And(codelet.ReadEdges(ofLowest, 0));
            codelet.WriteEdges(_high.At(set, 2 * Vectors).At(vector, 2), edges, isOpen);
        }
    }

    private void AddTerms(Pass pass, Turn high, bool isOpen)
    {
        int lowSets = TermsPerCodelet / Vectors;
        Cells inMemory = _high.At(high, 2 * Vectors);

        // Every turn adds to these derivatives, and in memory would have to wait for the turn before.
        Cells edges = inMemory with
        {
            Derivatives = new Table(new Registers("by_edges"), Offset: 0, _plan.Form.Lanes),
        };
        pass.Code.Repeat("run", (1 << _plan.LowBits) / lowSets, low => pass.Codelet(codelet => Terms(codelet, low)));
        foreach (int vector in Enumerable.Range(0, Vectors))
        {
            pass.Codelet(codelet =>
                codelet.WriteEdges(edges.From(2 * vector), codelet.ReadEdges(inMemory, vector), isOpen)
            );
        }

        void Terms(ReversibleCodelet codelet, Turn low)
        {
            Cells right = _rightInLanes.At(high, 1 << _plan.LowBits).At(low, lowSets);
            Symbol[] weights = [.. Enumerable.Range(0, lowSets).Select(set => codelet.Read("starts", right, set))];
            foreach (int vector in Enumerable.Range(0, Vectors))
            {
                BlockedOpen<Symbol> toHigh = codelet.ReadEdges(edges, vector);
                Cells toLow = _low.At(low, TermsPerCodelet).From(vector);
                Symbol ofLow = Sum(
                    weights.Select((weight, set) => weight * codelet.Read("toLow", toLow, set * Vectors))
                );
                codelet.AddToResult(toHigh.Blocked * ofLow);
                codelet.AddToResult(isOpen ? toHigh.Open * Sum(weights) : Symbol.Zero);
            }
        }
    }

    private static Symbol Sum(IEnumerable<Symbol> terms) => terms.Aggregate((sum, term) => sum + term);
}
