using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Splitting;

/// <summary>Records the <see cref="EndSweep{T}"/> of the left half backward, with what each set is worth to Z.</summary>
/// <remarks>The table of worths halves with each vertex, in place. Its last few entries are the lanes of one vector.</remarks>
/// <param name="code">The routine.</param>
/// <param name="kept">What the sweep kept.</param>
/// <param name="worths">The worths after the last vertex.</param>
/// <param name="scale">1/Z.</param>
internal sealed class SweepBack(RoutineBuilder code, KeptSteps kept, Table worths, Symbol scale)
{
    /// <summary>The entries that one turn of a loop takes.</summary>
    private const int Unrolled = 4;

    public void Record(int vertexCount)
    {
        for (int vertex = vertexCount; vertex >= 1; vertex--)
        {
            code.Section($"Vertex {vertex}.");
            Symbol ifFired = code.Load($"ifFired_{vertex}", worths.ByLane(), 1 << (vertex - 1));
            Symbol needed = TakeBack(vertex, ifFired);

            Symbol reached = code.Load(VertexTerms.Reached.Of(vertex), kept.Reached, vertex - 1);
            Symbol plausibility = (reached * ifFired * scale)
                .AtMost(Symbol.One)
                .Named(VertexTerms.Plausibility.Of(vertex));
            Symbol ofRoutes = code.Masses.NotP(vertex) * needed.OrZeroIfNegative() * scale;
            Symbol support = ((code.Masses.P(vertex) * plausibility) + ofRoutes).AtMost(plausibility);
            code.Store(VertexTerms.Support.Of(vertex), Parameter.Scalars("support"), vertex - 1, support);
            code.Store(
                VertexTerms.Plausibility.Of(vertex),
                Parameter.Scalars("plausibility"),
                vertex - 1,
                plausibility
            );
        }
    }

    /// <summary>Leaves the worths before a vertex, and returns the sum of joined · gain.</summary>
    private Symbol TakeBack(int vertex, Symbol ifFired)
    {
        string name = VertexTerms.Needed.Of(vertex);
        bool isWithinVector = vertex <= code.Form.LaneBits;
        Func<Table, Table> viewOf = table => isWithinVector ? table.ByLane() : table;
        int firstVertex = isWithinVector ? 1 : code.Form.LaneBits + 1;
        int[] ofEntries = [.. Enumerable.Range(firstVertex, vertex - firstVertex)];
        int half = 1 << ofEntries.Length;
        if (half <= Unrolled)
        {
            Symbol sum = TakeBlockBack(viewOf, half);
            return isWithinVector ? sum.Named(name) : code.SumOfLanes(name, sum);
        }

        var total = new Table(new Register($"{name}_sum"), Offset: 0, code.Form.Lanes);
        string[] heading =
        [
            $"t = {vertex}, and block is a subset of {Turns.Describe(ofEntries[int.Log2(Unrolled)..])}.",
            .. VertexTerms.OfEachSet,
        ];
        code.Repeat("block", half / Unrolled, heading, turn =>
            code.Accumulate(total, 0, TakeBlockBack(table => turn.BlockOf(table, Unrolled), Unrolled))
        );
        return code.SumOfLanes(name, code.Load($"{name}_byLane", total));

        Symbol TakeBlockBack(Func<Table, Table> blockOf, int count)
        {
            (Table block, KeptSteps steps) = (blockOf(worths), kept.Seen(blockOf));
            Symbol sum = Symbol.Zero;
            for (int entry = 0; entry < count; entry++)
            {
                int[] set = Term.Subset(ofEntries, entry);
                Symbol without = code.Load(VertexTerms.Worth.At(vertex, set), block, entry);
                Symbol with = code.Load(VertexTerms.Worth.At(vertex, [.. set, vertex]), block, half + entry);
                Symbol gain = (with - without).Labelled(VertexTerms.Gain.At(vertex, set));
                Symbol open = code.Load(EdgeTerms.Into.NamesOf(vertex, set).Open, steps.Open, half + entry);
                Symbol before = EndSweep<Symbol>.WorthBefore(
                    code.Masses.P(vertex),
                    code.Masses.NotP(vertex),
                    open,
                    without,
                    gain,
                    ifFired
                );
                code.Store(VertexTerms.Worth.At(vertex - 1, set), block, entry, before);
                sum +=
                    code.Load(SweepTerms.Left.Joined.Of(vertex) + Term.Set("from", set), steps.Joined, half + entry)
                    * gain;
            }

            return sum;
        }
    }
}
