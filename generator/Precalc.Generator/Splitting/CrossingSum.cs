using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Splitting;

/// <summary>Records the blocked or the open sum of <see cref="SplitTotals"/>, where nearly all the time goes.</summary>
/// <remarks>
/// The outer loop takes a group of left sets: a few vectors, with a set in each lane. For these it folds the table of
/// the right half down to one entry. Each inner loop folds a few vertices, by a codelet that reads a block of the table
/// and writes one entry of a shorter one. The vectors of a group are folded side by side, so an entry that is loaded
/// serves them all.
/// </remarks>
/// <param name="code">The routine.</param>
/// <param name="plan">Its plan.</param>
/// <param name="layout">What the sweeps left. For the open sum, <see cref="PrepareOpen"/> has rewritten it.</param>
/// <param name="isOpen">Which sum.</param>
internal sealed class CrossingSum(RoutineBuilder code, SplitPlan plan, SplitLayout layout, bool isOpen)
{
    private readonly int[] _folds = isOpen ? plan.OpenFolds : plan.Folds;
    private readonly Term _fold = isOpen ? SplitTerms.FoldOpen : SplitTerms.Fold;
    private readonly int _vectors = 1 << plan.GroupBits;
    private readonly Table _right = layout.Right.Ends.ByLane();

    private int BitsWithinGroup => plan.Form.LaneBits + plan.GroupBits;

    /// <summary>Fills the table of the edges from each group, if there are several.</summary>
    public static void TabulateGroups(RoutineBuilder code, SplitPlan plan, SplitLayout layout, bool withOpen)
    {
        if (plan.GroupCount > 1)
        {
            layout.GroupEdges.Fill(code, layout.Left.Vertices[(plan.Form.LaneBits + plan.GroupBits)..], withOpen);
        }
    }

    /// <summary>
    /// The open sum needs the weight of each upper half that is folded. So entry s of the right table becomes the sum
    /// of the block that starts there, and is as long as the lowest bit of s.
    /// </summary>
    public static void PrepareOpen(RoutineBuilder code, SplitPlan plan, SplitLayout layout)
    {
        if (!plan.TabulatesOpenEarly)
        {
            TabulateGroups(code, plan, layout, withOpen: true);
        }

        for (int bit = 0; bit < plan.Right - 1; bit++)
        {
            int half = 1 << bit;
            int[] vertices = layout.Right.Vertices;
            string[] heading =
            [
                $"v = {vertices[bit]}, and block is B, a subset of {Turns.Describe(vertices[(bit + 1)..])}.",
                SplitTerms.Weight.Equations[^1],
            ];
            code.Repeat("block", 1 << (plan.Right - bit - 1), heading, turn =>
            {
                Table block = turn.BlockOf(layout.Right.Ends.ByLane(), 2 * half);
                Symbol withVertex = code.Load(SplitTerms.Weight.At(vertices[bit] + 1, [vertices[bit]]), block, half);
                code.Accumulate(block, 0, withVertex, SplitTerms.Weight.Of(vertices[bit]));
            });
        }
    }

    public void Record()
    {
        Term total = isOpen ? SplitTerms.Passing : SplitTerms.Crossing;
        Table sum = layout.Own.Vectors(total.Kind, 1);
        code.Store(total.Kind, sum, 0, Symbol.Zero);
        code.Repeat(new Turns("group", plan.GroupCount, Heading(total.Equations), LoopRange.GivenByCaller), group =>
            code.Accumulate(sum, 0, SumOfGroup(group))
        );
        code.Store(total.Kind, layout.Result, 0, code.SumOfLanes(total.Kind, code.Load($"{total.Kind}_byLane", sum)));
    }

    /// <summary>Stores what each set of the left half is worth, in place of their sum.</summary>
    /// <param name="worths">A table like that of the left half.</param>
    /// <param name="worthOf">Gives a set's worth from its fold.</param>
    public void RecordWorths(Table worths, Func<Symbol, Symbol> worthOf) =>
        code.Repeat("group", plan.GroupCount, Heading([VertexTerms.OfCrossing(isOpen)]), group =>
        {
            foreach ((int vector, Symbol fold) in FoldGroup(group).Index())
            {
                string name = VertexTerms.Worth.At(plan.Left, LeftSetOf(vector));
                code.Store(name, group.BlockOf(worths, _vectors), vector, worthOf(fold));
            }
        });

    private string[] Heading(string[] equations) =>
        [
            $"m = {plan.Left}, and group is a subset of {Turns.Describe(layout.Left.Vertices[BitsWithinGroup..])}.",
            .. equations,
            .. _fold.Equations,
        ];

    private int[] LeftSetOf(int vector) => Term.Subset(layout.Left.Vertices[plan.Form.LaneBits..], vector);

    private Symbol SumOfGroup(Turn group)
    {
        Table left = group.BlockOf(layout.Left.Ends, _vectors);
        return FoldGroup(group)
            .Select(
                (fold, vector) => code.Load(SweepTerms.Left.Ends.At(plan.Left, LeftSetOf(vector)), left, vector) * fold
            )
            .Aggregate((x, y) => x + y);
    }

    /// <summary>The fold of the whole right table, for each vector of a group.</summary>
    private Symbol[] FoldGroup(Turn group)
    {
        BlockedOpen<Symbol>[][] edges = [.. Enumerable.Range(0, plan.Right).Select(bit => EdgesTo(bit, group))];
        Table? folded = null;
        int firstBit = 0;
        foreach (int bits in _folds[..^1])
        {
            folded = FoldIntoTable(new Block(_right, folded, firstBit, edges), bits);
            firstBit += bits;
        }

        return Fold(new Block(_right, folded, firstBit, edges), start: 0, _folds[^1]);
    }

    /// <summary>The edges to a right vertex from the sets of each vector of a group.</summary>
    private BlockedOpen<Symbol>[] EdgesTo(int bit, Turn group)
    {
        int target = layout.Right.Vertices[bit];
        bool hasGroups = plan.GroupCount > 1;
        BlockedOpen<Symbol> common = hasGroups
            ? layout.GroupEdges.RowOf(group).Load(code, bit, "_group")
            : BlockedOpen<Symbol>.NoRoute;
        return
        [
            .. new SubsetEdges(code, EdgeTerms.Into, target)
                .InLanes(layout.Left.Vertices[..BitsWithinGroup], hasGroups ? SubsetEdges.OfLanes : "")
                .Select((edges, vector) => common.And(edges).Named(EdgeTerms.Into.NamesOf(target, LeftSetOf(vector)))),
        ];
    }

    /// <summary>Folds some bits in every block of a table, and returns the shorter table.</summary>
    private Table FoldIntoTable(Block whole, int bits)
    {
        int foldedBits = whole.FirstBit + bits;
        int blocks = 1 << (plan.Right - foldedBits);
        int[] vertices = layout.Right.Vertices;
        Table folded = layout.Own.Vectors(_fold.Of(vertices[foldedBits - 1]), blocks * _vectors);
        string[] heading =
        [
            $"v = {vertices[whole.FirstBit]} down to {vertices[foldedBits - 1]}, and block is a subset of {Turns.Describe(vertices[foldedBits..])}.",
            _fold.Equations[^1],
        ];
        code.Repeat("block", blocks, heading, turn =>
        {
            Block block = whole with
            {
                Weights = turn.BlockOf(whole.Weights, 1 << foldedBits),
                Folded = whole.Folded is null ? null : turn.BlockOf(whole.Folded, _vectors << bits),
            };
            Table entry = turn.BlockOf(folded, _vectors);
            foreach ((int vector, Symbol sum) in Fold(block, start: 0, bits).Index())
            {
                code.Store(NameOfFold(foldedBits, vector, rightSet: []), entry, vector, sum);
            }
        });
        return folded;
    }

    /// <summary>The codelet: Horner's rule over 2^bits entries of a block, for each vector of the group.</summary>
    private Symbol[] Fold(Block block, int start, int bits)
    {
        if (bits == 0)
        {
            return Entry(block, start);
        }

        int middle = start + (1 << (bits - 1));
        int bit = block.FirstBit + bits - 1;
        Symbol[] without = Fold(block, start, bits - 1);
        Symbol[] with = Fold(block, middle, bits - 1);
        string weight = SplitTerms.Weight.At(layout.Right.Vertices[bit] + 1, RightSetOf(block, middle));
        Symbol weightWith = code.Load(weight, block.Weights, middle << block.FirstBit);

        var sums = new Symbol[_vectors];
        for (int vector = 0; vector < _vectors; vector++)
        {
            BlockedOpen<Symbol> edges = block.Edges[bit][vector];
            Symbol sum = isOpen
                ? SplitTotals.FoldOpen(without[vector], with[vector], edges, weightWith)
                : SplitTotals.FoldBlocked(without[vector], with[vector], edges);
            sums[vector] = code.Compute(NameOfFold(bit + 1, vector, RightSetOf(block, start)), sum);
        }

        return sums;
    }

    private Symbol[] Entry(Block block, int entry)
    {
        int[] set = RightSetOf(block, entry);
        if (block.Folded is Table folded)
        {
            return
            [
                .. Enumerable
                    .Range(0, _vectors)
                    .Select(vector =>
                        code.Load(NameOfFold(block.FirstBit, vector, set), folded, (entry * _vectors) + vector)
                    ),
            ];
        }

        // Before any vertex is folded there is no edge, so all are blocked and none is open.
        Symbol unfolded = isOpen
            ? Symbol.Zero
            : code.Load(SweepTerms.Right.Ends.At(plan.Left + 1, set), block.Weights, entry);
        return [.. Enumerable.Repeat(unfolded, _vectors)];
    }

    private int[] RightSetOf(Block block, int entry) => Term.Subset(layout.Right.Vertices[block.FirstBit..], entry);

    private string NameOfFold(int foldedBits, int vector, int[] rightSet) =>
        _fold.Of(layout.Right.Vertices[foldedBits - 1])
        + Term.Set("from", LeftSetOf(vector))
        + Term.Set("to", rightSet);

    /// <summary>What one codelet folds.</summary>
    /// <param name="Weights">Its part of the right table.</param>
    /// <param name="Folded">The codelet's part of the table after the earlier loops, or null in the first loop.</param>
    /// <param name="FirstBit">The number of vertices that those loops have folded.</param>
    /// <param name="Edges">By the bit of a right vertex, and then by the vector of the group.</param>
    private sealed record Block(Table Weights, Table? Folded, int FirstBit, BlockedOpen<Symbol>[][] Edges);
}
