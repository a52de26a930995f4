using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Windows;
using static Precalc.Generator.Windows.SegmentRoutine;

namespace Precalc.Generator.Windows;

/// <summary>Records how the segments that end at a report would change Z, if no route could pass a vertex within them.</summary>
/// <remarks>
/// Each segment has a weight from the two chains, and the sum of weight · reach is what they give to Z. All walks are taken
/// back from their ends, with what each branch is worth to that sum. The near walk has its worths from the folds. The far
/// walks have theirs from the derivatives of the folds, which the symbolic core works out. It is the reach that is summed,
/// since a segment that is nearly always cut can have a huge weight.
/// </remarks>
internal sealed class ChangeSum(SegmentRoutine routine)
{
    private readonly RoutineBuilder _code = routine.Code;
    private readonly FarWalks _far = new(routine);
    private readonly Table _weights = routine.Work.Vectors(ChainTerms.Weight.Kind, routine.Plan.Width);
    private readonly Table _byWalk = routine.Work.Vectors(SegmentTerms.ByWalk.Kind, 1 << routine.Plan.FarCount);

    /// <summary>For each vertex, what has been summed since its change was last stored.</summary>
    private readonly Dictionary<int, Symbol> _changes = [];

    /// <summary>Records the last step, from the changes to each report's support and plausibility.</summary>
    public static void Beliefs(RoutineBuilder code, int width, Columns report)
    {
        // A window of 1 has no change but a row of zeros. That too keeps a credibility of −0 from giving such a support.
        Symbol change = Symbol.Zero;
        for (int distance = 1; distance < Math.Max(2, width); distance++)
        {
            change += code.Load(ChainTerms.Change.Of(distance), report.ChangeFrom(distance));
        }

        Symbol joined = code.Load(ChainTerms.Joined.Kind, report.Joined);
        Symbol onward = code.Load(ChainTerms.Onward.Of(1), report.Onward);
        Symbol plausibility = (joined * onward).AtMost(Symbol.One).Named(ChainTerms.Plausibility.Kind);
        Symbol needed = Symbol.Zero - change.AtMost(Symbol.Zero);
        Symbol fired = joined * code.Load(ChainTerms.IfFires.Kind, report.IfFires);
        code.Store(ChainTerms.Support.Kind, report.Support, 0, (fired + needed).AtMost(plausibility));
        code.Store(ChainTerms.Plausibility.Kind, report.Plausibility, 0, plausibility);
    }

    public void Record()
    {
        StoreWeights();
        for (int vertex = 2; vertex <= routine.Plan.Width; vertex++)
        {
            _code.Store(routine.NameOf(ChainTerms.Change, vertex), ChangeOf(vertex), 0, Symbol.Zero);
        }

        Walk<Symbol>[] trees = _far.Tabulate();
        _code.Repeat("set", 1 << routine.Plan.FarCount, ["by_walk = 0 for each set A."], set =>
            _code.Store(SegmentTerms.ByWalk.Kind, set.BlockOf(_byWalk, 1), 0, Symbol.Zero)
        );
        new NearWalk(routine, near => Fold(trees, near), TakeLevelBack).Record();

        // The edges are worked out again, since they could not stay in registers all through the loops.
        _code.Section("The far walks, from their ends.");
        Array.ForEach(_far.Grow(), tree => WorthOfFar(tree));
        StoreChanges();
    }

    private Table ChangeOf(int vertex) => routine.Report.ChangeTo(routine.Plan.Report - vertex);

    private Symbol WeightOf(int start) => _code.Load(routine.NameOf(ChainTerms.Weight, start), _weights, start - 1);

    private void StoreWeights()
    {
        Symbol ifFires = _code.Load(ChainTerms.IfFires.Kind, routine.Report.IfFires);
        for (int start = 1; start <= routine.Plan.Width; start++)
        {
            int distance = routine.Plan.Report - start;
            Symbol recent = _code.Load(ChainTerms.Recent.Of(distance), routine.Report.Recent(distance));
            _code.Store(routine.NameOf(ChainTerms.Weight, start), _weights, start - 1, recent * ifFires);
        }
    }

    /// <summary>Returns what each set B is worth, and adds to what each set A is worth.</summary>
    private Symbol[] Fold(Walk<Symbol>[] trees, Walk<Symbol>[] near)
    {
        Symbol[] worths = Array.ConvertAll(near, _ => Symbol.Zero);
        foreach (Walk<Symbol> tree in trees)
        {
            Stack<(Walk<Symbol> Walk, Symbol Weight)> loaded = [];
            Symbol[] reaches = _far.Fold(tree, near, Load);
            Symbol weight = WeightOf(tree.Vertex);
            Symbol shareOfSum = Symbol.Zero;
            for (int set = 0; set < near.Length; set++)
            {
                string name = $"{NameOf(SegmentTerms.WorthBack, near[set])}_upto{tree.Vertex}";
                worths[set] = _code.Compute(name, worths[set] + (weight * reaches[set]));
                shareOfSum += near[set].Weight * weight * reaches[set];
            }

            // The start of the walk was loaded last, and its weight is the constant 1.
            loaded.Pop();
            Symbol[] derivatives = _code.Differentiate(shareOfSum, [.. loaded.Select(load => load.Weight)]);
            foreach (((Walk<Symbol> walk, _), Symbol derivative) in loaded.Zip(derivatives))
            {
                _code.Accumulate(_byWalk, FarWalks.PlaceOf(walk), derivative, NameOf(SegmentTerms.ByWalk, walk));
            }

            Symbol Load(Walk<Symbol> walk)
            {
                loaded.Push((walk, _far.WeightOf(walk)));
                return loaded.Peek().Weight;
            }
        }

        return worths;
    }

    private Symbol? TakeLevelBack(Walk<Symbol> tree, Symbol[] ofLeaves)
    {
        Symbol worth = WorthOfNear(tree, new Queue<Symbol>(ofLeaves));
        StoreChanges();
        return worth;
    }

    /// <summary>A near vertex that is joined also completes the segment that starts there.</summary>
    private Symbol WorthOfNear(Walk<Symbol> walk, Queue<Symbol> ofLeaves)
    {
        if (walk.Next is not Fork<Symbol> fork)
        {
            return ofLeaves.Dequeue();
        }

        Symbol ifMissed = WorthOfNear(fork.Missed, ofLeaves);
        Symbol ifJoined = WorthOfNear(fork.Joined, ofLeaves);
        AddChange(fork.Vertex, fork.Joined.Weight * (ifMissed - ifJoined));
        return fork
            .Edges.Mean(ifMissed, WeightOf(fork.Vertex) + ifJoined)
            .Labelled(NameOf(SegmentTerms.WorthBack, walk));
    }

    /// <summary>A far vertex that is joined may also have the open edge across the split.</summary>
    private Symbol WorthOfFar(Walk<Symbol> walk)
    {
        if (walk.Next is not Fork<Symbol> fork)
        {
            return Symbol.Zero;
        }

        Symbol ifMissed = WorthOfFar(fork.Missed);
        Symbol ifJoined = WorthOfFar(fork.Joined);
        ifJoined += _code.Load(NameOf(SegmentTerms.ByWalk, fork.Joined), _byWalk, FarWalks.PlaceOf(fork.Joined));
        AddChange(fork.Vertex, _far.WeightOf(fork.Joined) * (ifMissed - ifJoined));
        return _code.Compute(NameOf(SegmentTerms.Worth, walk), fork.Edges.Mean(ifMissed, ifJoined));
    }

    private void AddChange(int vertex, Symbol term)
    {
        Symbol sum = _changes.GetValueOrDefault(vertex, Symbol.Zero) + term;
        _changes[vertex] = _code.Compute($"{routine.NameOf(ChainTerms.Change, vertex)}_sum", sum);
    }

    private void StoreChanges()
    {
        foreach ((int vertex, Symbol change) in _changes)
        {
            _code.Accumulate(ChangeOf(vertex), 0, change, routine.NameOf(ChainTerms.Change, vertex));
        }

        _changes.Clear();
    }
}
