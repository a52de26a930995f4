using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Windows;
using static Precalc.Generator.Windows.SegmentRoutine;

namespace Precalc.Generator.Windows;

/// <summary>Records the walk back from the report over the near vertices, depth first.</summary>
/// <remarks>
/// Each level is a small tree of straight-line code. Its leaves become the rows of a table, and a loop goes on from each
/// row. So the walk needs no table of all sets, and its memory stays in the first-level cache.
/// </remarks>
/// <param name="routine">The routine.</param>
/// <param name="atEnd">Records the codelet for the leaves of the last level. It returns what each is worth, or nothing.</param>
/// <param name="afterLevel">Is given a level's tree and the worth of its leaves, and returns the tree's worth or null.</param>
internal sealed class NearWalk(
    SegmentRoutine routine,
    Func<Walk<Symbol>[], Symbol[]> atEnd,
    Func<Walk<Symbol>, Symbol[], Symbol?> afterLevel
)
{
    // The places in a row. The edges of each vertex ahead follow them.
    private const int Weight = 0,
        Worth = 1,
        FirstEdges = 2;

    private readonly RoutineBuilder _code = routine.Code;
    private readonly int _perVertex = routine.IsOpen ? 2 : 1;

    public void Record()
    {
        int[] ahead = [.. Enumerable.Range(1, routine.Plan.Width).Reverse()];
        Pass(Start(routine.Plan.Report, ahead, routine.EdgesFromHere()), level: 0);
    }

    private Symbol? Pass(Walk<Symbol> start, int level)
    {
        bool isLast = level == routine.Plan.LoopLevels.Length;
        Walk<Symbol> tree = start.Grow(
            isLast ? routine.Plan.SideBySide : routine.Plan.LoopLevels[level],
            routine.EdgesFromHere()
        );
        Walk<Symbol>[] leaves = Labelled(tree, SegmentTerms.WalkBack, EdgeTerms.OutOf).Leaves;
        return afterLevel(tree, isLast ? atEnd(leaves) : PassInLoop(leaves, level + 1));
    }

    private Symbol[] PassInLoop(Walk<Symbol>[] walks, int level)
    {
        (int vertex, int[] ahead) = (walks[0].Vertex, walks[0].Ahead);
        int rowLength = FirstEdges + (_perVertex * ahead.Length);
        Table table = routine.Work.Vectors(SegmentTerms.WalkBack.Of(vertex), walks.Length * rowLength);
        Table[] rows = [.. walks.Select((_, index) => table.From(index * rowLength))];
        foreach ((Walk<Symbol> walk, Table row) in walks.Zip(rows))
        {
            Store(walk, row);
        }

        string counter = $"set{vertex}";
        string ofLevel = Turns.Describe(Enumerable.Range(vertex, int.Log2(walks.Length)));
        Symbol? worth = null;
        _code.Repeat(
            counter,
            walks.Length,
            [$"{counter} is the part of B in {ofLevel}.", .. SegmentTerms.WalkBack.Equations[1..]],
            turn =>
            {
                Table row = turn.BlockOf(table, rowLength);
                worth = Pass(Load(vertex, ahead, row, $"_{counter}"), level);
                if (worth is not null)
                {
                    _code.Store($"{SegmentTerms.WorthBack.Of(vertex)}_{counter}", row, Worth, worth.Value);
                }
            }
        );
        return worth is null ? [] : [.. walks.Zip(rows, LoadWorth)];
    }

    private Symbol LoadWorth(Walk<Symbol> walk, Table row) =>
        _code.Load(NameOf(SegmentTerms.WorthBack, walk), row, Worth);

    private void Store(Walk<Symbol> walk, Table row)
    {
        _code.Store(NameOf(SegmentTerms.WalkBack, walk), row, Weight, walk.Weight);
        foreach ((int index, BlockedOpen<Symbol> edges) in walk.Edges.Index())
        {
            (string blocked, string open) = EdgeTerms.OutOf.NamesOf(
                walk.Ahead[index],
                VertexSet.Vertices(walk.Reached)
            );
            Table pair = row.From(FirstEdges + (_perVertex * index));
            _code.Store(blocked, pair, 0, edges.Blocked);
            if (routine.IsOpen)
            {
                _code.Store(open, pair, 1, edges.Open);
            }
        }
    }

    /// <summary>The counters of the loops give its set, so the walk itself has none.</summary>
    private Walk<Symbol> Load(int vertex, int[] ahead, Table row, string ending)
    {
        Symbol weight = _code.Load(SegmentTerms.WalkBack.Of(vertex) + ending, row, Weight);
        return new Walk<Symbol>(vertex, Reached: 0, weight, ahead, [.. ahead.Select(LoadEdges)]);

        BlockedOpen<Symbol> LoadEdges(int other, int index)
        {
            (string ofBlocked, string ofOpen) = EdgeTerms.OutOf.NamesOf(other, [], ending);
            Table pair = row.From(FirstEdges + (_perVertex * index));
            Symbol blocked = _code.Load(ofBlocked, pair, 0);

            // A cut can take the difference. Where that loses digits, the other branch is heavier and is cut more often.
            return new(blocked, routine.IsOpen ? _code.Load(ofOpen, pair, 1) : Symbol.One - blocked);
        }
    }
}
