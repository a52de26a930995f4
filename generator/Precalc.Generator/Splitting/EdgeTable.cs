using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Splitting;

/// <summary>
/// The edges between some targets and each subset of some vertices, where those are too many to unroll. A row for each
/// subset has a pair of entries for each target: blocked, and open.
/// </summary>
internal sealed record EdgeTable(Table Entries, int[] Targets)
{
    /// <summary>Up to this many vertices, loops would cost more than they do.</summary>
    private const int MostUnrolled = 3;

    private int RowLength => 2 * Targets.Length;

    public static EdgeTable In(WorkArea area, string name, int rows, int[] targets) =>
        new(area.Scalars(name, 2 * rows * targets.Length), targets);

    public void Fill(RoutineBuilder code, int[] vertices, bool withOpen)
    {
        if (vertices.Length > MostUnrolled)
        {
            FillByDoubling(code, vertices, withOpen);
            return;
        }

        foreach ((int column, int target) in Targets.Index())
        {
            foreach ((int row, BlockedOpen<Symbol> edges) in SubsetEdges.Unrolled(code, vertices, target).Index())
            {
                Row(row).Store(code, column, edges, withOpen);
            }
        }
    }

    public EdgeTable RowOf(Turn turn) => this with { Entries = turn.BlockOf(Entries, RowLength) };

    /// <summary>An entry of the first row.</summary>
    public BlockedOpen<Symbol> Load(RoutineBuilder code, int column) =>
        new(
            code.Load($"rowBlocked_{Targets[column]}", Entries, 2 * column),
            code.Load($"rowOpen_{Targets[column]}", Entries, (2 * column) + 1)
        );

    /// <summary>
    /// The rows of single vertices are written out. Any other is that of its highest vertex and of the rest.
    /// </summary>
    private void FillByDoubling(RoutineBuilder code, int[] vertices, bool withOpen)
    {
        foreach ((int column, int target) in Targets.Index())
        {
            Store(code, column, BlockedOpen<Symbol>.NoRoute, withOpen);
            foreach ((int bit, int vertex) in vertices.Index())
            {
                Row(1 << bit).Store(code, column, code.Edge(vertex, target), withOpen);
            }
        }

        code.ForSubsets(vertices.Length, (highest, rest) =>
        {
            for (int column = 0; column < Targets.Length; column++)
            {
                BlockedOpen<Symbol> edges = RowOf(rest).Load(code, column).And(RowOf(highest).Load(code, column));
                RowOf(highest).RowOf(rest).Store(code, column, edges, withOpen);
            }
        });
    }

    private EdgeTable Row(int row) => this with { Entries = Entries.From(row * RowLength) };

    private void Store(RoutineBuilder code, int column, BlockedOpen<Symbol> edges, bool withOpen)
    {
        code.Store(Entries, 2 * column, edges.Blocked);
        if (withOpen)
        {
            code.Store(Entries, (2 * column) + 1, edges.Open);
        }
    }
}
