using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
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
    private readonly int _vectors = 1 << plan.GroupBits;
    private readonly Table _right = layout.Right.Ends.ByLane();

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
            code.Repeat("block", 1 << (plan.Right - bit - 1), turn =>
            {
                Table block = turn.BlockOf(layout.Right.Ends.ByLane(), 2 * half);
                code.Accumulate(block, 0, code.Load("upperHalf", block, half));
            });
        }
    }

    public void Record()
    {
        Table sum = layout.Own.Vectors(isOpen ? "passing" : "crossing", 1);
        code.Store(sum, 0, Symbol.Zero);
        code.Repeat(
            "group",
            plan.GroupCount,
            group => code.Accumulate(sum, 0, SumOfGroup(group)),
            LoopRange.GivenByCaller
        );
        code.Store(layout.Result, 0, code.SumOfLanes("total", code.Load("lanes", sum, 0)));
    }

    private Symbol SumOfGroup(Turn group)
    {
        BlockedOpen<Symbol>[][] edges = [.. Enumerable.Range(0, plan.Right).Select(bit => EdgesTo(bit, group))];
        Table? folded = null;
        int firstBit = 0;
        foreach (int bits in _folds[..^1])
        {
            folded = FoldIntoTable(new Block(_right, folded, firstBit, edges), bits);
            firstBit += bits;
        }

        Symbol[] sums = Fold(new Block(_right, folded, firstBit, edges), start: 0, _folds[^1]);
        Table left = group.BlockOf(layout.Left.Ends, _vectors);
        return sums.Select((sum, vector) => code.Load("leftEnds", left, vector) * sum).Aggregate((x, y) => x + y);
    }

    /// <summary>The edges to a right vertex from the sets of each vector of a group.</summary>
    private BlockedOpen<Symbol>[] EdgesTo(int bit, Turn group)
    {
        int target = layout.Right.Vertices[bit];
        int[] withinGroup = layout.Left.Vertices[..(plan.Form.LaneBits + plan.GroupBits)];
        BlockedOpen<Symbol> common =
            plan.GroupCount > 1 ? layout.GroupEdges.RowOf(group).Load(code, bit) : BlockedOpen<Symbol>.NoRoute;
        return
        [
            .. SubsetEdges
                .InLanes(code, withinGroup, target)
                .Select(edges => SubsetEdges.Name(code, common.And(edges), target)),
        ];
    }

    /// <summary>Folds some bits in every block of a table, and returns the shorter table.</summary>
    private Table FoldIntoTable(Block whole, int bits)
    {
        int foldedBits = whole.FirstBit + bits;
        int blocks = 1 << (plan.Right - foldedBits);
        Table folded = layout.Own.Vectors($"foldedTo{layout.Right.Vertices[foldedBits - 1]}", blocks * _vectors);
        code.Repeat("block", blocks, turn =>
        {
            Block block = whole with
            {
                Weights = turn.BlockOf(whole.Weights, 1 << foldedBits),
                Folded = whole.Folded is null ? null : turn.BlockOf(whole.Folded, _vectors << bits),
            };
            Table entry = turn.BlockOf(folded, _vectors);
            foreach ((int vector, Symbol sum) in Fold(block, start: 0, bits).Index())
            {
                code.Store(entry, vector, sum);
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
        Symbol weightWith = code.Load("weight", block.Weights, middle << block.FirstBit);

        var sums = new Symbol[_vectors];
        for (int vector = 0; vector < _vectors; vector++)
        {
            BlockedOpen<Symbol> edges = block.Edges[bit][vector];
            Symbol sum = isOpen
                ? SplitTotals.FoldOpen(without[vector], with[vector], edges, weightWith)
                : SplitTotals.FoldBlocked(without[vector], with[vector], edges);
            sums[vector] = code.Compute($"fold_{layout.Right.Vertices[bit]}", sum);
        }

        return sums;
    }

    private Symbol[] Entry(Block block, int entry)
    {
        if (block.Folded is Table folded)
        {
            return
            [
                .. Enumerable
                    .Range(0, _vectors)
                    .Select(vector => code.Load("folded", folded, (entry * _vectors) + vector)),
            ];
        }

        // Before any vertex is folded there is no edge, so all are blocked and none is open.
        Symbol unfolded = isOpen ? Symbol.Zero : code.Load("starts", block.Weights, entry);
        return [.. Enumerable.Repeat(unfolded, _vectors)];
    }

    /// <summary>What one codelet folds.</summary>
    /// <param name="Weights">Its part of the right table.</param>
    /// <param name="Folded">The same part after the earlier loops, or null in the first.</param>
    /// <param name="FirstBit">The number of vertices that those loops have folded.</param>
    /// <param name="Edges">By the bit of a right vertex, and then by the vector of the group.</param>
    private sealed record Block(Table Weights, Table? Folded, int FirstBit, BlockedOpen<Symbol>[][] Edges);
}
