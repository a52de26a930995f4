using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Windows;

namespace Precalc.Generator.Windows;

/// <summary>Records the cut, or else the reach, of each segment that ends at a report.</summary>
internal sealed class SegmentSum(SegmentRoutine routine)
{
    private readonly RoutineBuilder _code = routine.Code;
    private readonly FarWalks _far = new(routine);
    private readonly Term _sum = routine.IsOpen ? SegmentTerms.Reach : SegmentTerms.Cut;

    public void Record()
    {
        int[] starts = [.. Enumerable.Range(1, routine.Plan.Width)];
        Array.ForEach(starts, start => _code.Store(routine.NameOf(_sum, start), SumOf(start), 0, Symbol.Zero));
        Walk<Symbol>[] trees = _far.Tabulate();
        new NearWalk(routine, near => AddFarStarts(trees, near), (tree, _) => AddNearStarts(tree)).Record();
        if (!routine.IsOpen)
        {
            Array.ForEach(starts, StoreDifference);
        }
    }

    private Table SumOf(int start) => routine.IsOpen ? ReachOf(start) : routine.Report.Cut(routine.Plan.Report - start);

    private Table ReachOf(int start) => routine.Report.Reach(routine.Plan.Report - start);

    private void StoreDifference(int start) =>
        _code.Store(
            routine.NameOf(SegmentTerms.Reach, start),
            ReachOf(start),
            0,
            Symbol.One - _code.LoadPlain(SumOf(start))
        );

    private Symbol[] AddFarStarts(Walk<Symbol>[] trees, Walk<Symbol>[] near)
    {
        foreach (Walk<Symbol> tree in trees)
        {
            Add(tree.Vertex, near.Zip(_far.Fold(tree, near, _far.WeightOf), (walk, sum) => walk.Weight * sum));
        }

        return [];
    }

    /// <summary>A segment is cut if the walk back misses its start.</summary>
    private Symbol? AddNearStarts(Walk<Symbol> tree)
    {
        foreach (IGrouping<int, Fork<Symbol>> atStart in tree.Forks.GroupBy(fork => fork.Vertex))
        {
            Add(atStart.Key, atStart.Select(fork => routine.IsOpen ? fork.Joined.Weight : fork.Missed.Weight));
        }

        return null;
    }

    private void Add(int start, IEnumerable<Symbol> terms) =>
        _code.Accumulate(SumOf(start), 0, terms.Aggregate((sum, term) => sum + term), routine.NameOf(_sum, start));
}
