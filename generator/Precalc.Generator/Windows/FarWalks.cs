using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;
using Precalc.Recurrences.Windows;
using static Precalc.Generator.Windows.SegmentRoutine;

namespace Precalc.Generator.Windows;

/// <summary>The walk from each far vertex over the later far ones: the table of their weights, and the codelet that folds it.</summary>
/// <remarks>A set has the start of its walk as its first vertex, so one table serves all the walks.</remarks>
internal sealed class FarWalks(SegmentRoutine routine)
{
    private readonly RoutineBuilder _code = routine.Code;
    private readonly Table _weights = routine.Work.Vectors(SegmentTerms.Walk.Kind, 1 << routine.Plan.FarCount);

    /// <summary>The place of a walk's set in a table.</summary>
    public static int PlaceOf(Walk<Symbol> walk) => (int)(walk.Reached >> 1);

    public Walk<Symbol>[] Grow()
    {
        int[] vertices = [.. Enumerable.Range(1, routine.Plan.FarCount)];
        Func<int, int, BlockedOpen<Symbol>> edgeOf = routine.EdgesFromHere();
        return Array.ConvertAll(vertices, start =>
        {
            int[] ahead = vertices[start..];
            Walk<Symbol> tree = Start(start, ahead, edgeOf).Grow(ahead.Length, edgeOf);
            return Labelled(tree, SegmentTerms.Walk, EdgeTerms.Into);
        });
    }

    /// <summary>Grows the walks, and stores the weights that <see cref="Fold"/> needs: of each join for a reach, and else of each leaf.</summary>
    public Walk<Symbol>[] Tabulate()
    {
        Walk<Symbol>[] trees = Grow();
        foreach (Walk<Symbol> tree in trees.Where(tree => tree.Next is not null))
        {
            foreach (Walk<Symbol> walk in routine.IsOpen ? tree.Forks.Select(fork => fork.Joined) : tree.Leaves)
            {
                _code.Store(NameOf(SegmentTerms.Walk, walk), _weights, PlaceOf(walk), walk.Weight);
            }
        }

        return trees;
    }

    public Symbol WeightOf(Walk<Symbol> walk) =>
        walk.Weight.Node == Symbol.One.Node
            ? Symbol.One
            : _code.Load(NameOf(SegmentTerms.Walk, walk), _weights, PlaceOf(walk));

    /// <summary>The cut or the reach of the segment from a far vertex, for each of some sets B, by Horner's rule.</summary>
    /// <param name="tree">The walk from that vertex.</param>
    /// <param name="near">The near walks that end in those sets. They are folded side by side, and so share each load.</param>
    /// <param name="weightOf">Loads a weight.</param>
    public Symbol[] Fold(Walk<Symbol> tree, Walk<Symbol>[] near, Func<Walk<Symbol>, Symbol> weightOf)
    {
        return Join(without: ForEach(Symbol.Zero), tree, with: SumsAfter(tree));

        Symbol[] SumsAfter(Walk<Symbol> walk)
        {
            if (walk.Next is not Fork<Symbol> fork)
            {
                return ForEach(routine.IsOpen ? Symbol.Zero : weightOf(walk));
            }

            Symbol[] sums = Join(without: SumsAfter(fork.Missed), fork.Joined, with: SumsAfter(fork.Joined));
            return [.. sums.Zip(near, (sum, set) => _code.Compute(NameOfFold(fork.Missed, set), sum))];
        }

        Symbol[] Join(Symbol[] without, Walk<Symbol> joined, Symbol[] with)
        {
            BlockedOpen<Symbol>[] edges = Array.ConvertAll(near, set => set.EdgesOf(joined.Vertex));
            if (!routine.IsOpen)
            {
                return [.. edges.Select((across, set) => SplitTotals.FoldBlocked(without[set], with[set], across))];
            }

            Symbol weight = weightOf(joined);
            return [.. edges.Select((across, set) => SplitTotals.FoldOpen(without[set], with[set], across, weight))];
        }

        Symbol[] ForEach(Symbol value) => Array.ConvertAll(near, _ => value);
    }

    private string NameOfFold(Walk<Symbol> far, Walk<Symbol> near) =>
        (routine.IsOpen ? SegmentTerms.FoldOpen : SegmentTerms.Fold).Of(far.Vertex)
        + Term.Set("from", VertexSet.Vertices(far.Reached))
        + Term.Set("to", VertexSet.Vertices(near.Reached));
}
