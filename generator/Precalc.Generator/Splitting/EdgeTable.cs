using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Splitting;

/// <summary>
/// The edges between some targets and each subset of some vertices, where those are too many to unroll. A row for each
/// subset has a pair of entries for each target: blocked, and open.
/// </summary>
internal sealed record EdgeTable(Table Entries, EdgeTerms Terms, int[] Targets)
{
    /// <summary>Up to this many vertices, loops would cost more than they do.</summary>
    private const int MostUnrolled = 3;

    private int RowLength => 2 * Targets.Length;

    public static EdgeTable In(WorkArea area, EdgeTerms terms, int rows, int[] targets) =>
        new(area.Scalars($"edges_{targets.Min()}", 2 * rows * targets.Length), terms, targets);

    public void Fill(RoutineBuilder code, int[] vertices, bool withOpen)
    {
        if (vertices.Length > MostUnrolled)
        {
            FillByDoubling(code, vertices, withOpen);
            return;
        }

        foreach ((int column, int target) in Targets.Index())
        {
            foreach (
                (int row, BlockedOpen<Symbol> edges) in new SubsetEdges(code, Terms, target).Unrolled(vertices).Index()
            )
            {
                Row(row).Store(code, column, edges, Term.Subset(vertices, row), withOpen);
            }
        }
    }

    public EdgeTable RowOf(Turn turn) => this with { Entries = turn.BlockOf(Entries, RowLength) };

    /// <summary>An entry of the first row.</summary>
    /// <param name="code">The routine.</param>
    /// <param name="column">The number of its target.</param>
    /// <param name="part">The end of its names, which says whose set it is.</param>
    public BlockedOpen<Symbol> Load(RoutineBuilder code, int column, string part)
    {
        (string blocked, string open) = Terms.NamesOf(Targets[column], [], part);
        return new(code.Load(blocked, Entries, 2 * column), code.Load(open, Entries, (2 * column) + 1));
    }

    /// <summary>
    /// The doubts are written into the rows of single vertices. A row is then that of its highest vertex and of the rest.
    /// </summary>
    private void FillByDoubling(RoutineBuilder code, int[] vertices, bool withOpen)
    {
        foreach ((int column, int target) in Targets.Index())
        {
            Store(code, column, BlockedOpen<Symbol>.NoRoute, set: [], withOpen);
            foreach ((int bit, int vertex) in vertices.Index())
            {
                Row(1 << bit).Store(code, column, code.Edge(vertex, target), [vertex], withOpen: false);
            }
        }

        string[] heading =
        [
            $"For each set of the vertices {vertices.Min()} to {vertices.Max()}, as its highest bit and the others:",
            .. Terms.OfUnion[..(withOpen ? 2 : 1)],
        ];
        code.ForSubsets(vertices.Length, heading, (highest, others) =>
        {
            for (int column = 0; column < Targets.Length; column++)
            {
                Symbol doubt = RowOf(highest).Load(code, column, "_highest").Blocked;
                var ofHighest = new BlockedOpen<Symbol>(doubt, Symbol.One - doubt);
                BlockedOpen<Symbol> edges = RowOf(others).Load(code, column, "_others").And(ofHighest);
                RowOf(highest).RowOf(others).Store(code, column, edges, set: [], withOpen);
            }
        });
    }

    private EdgeTable Row(int row) => this with { Entries = Entries.From(row * RowLength) };

    private void Store(RoutineBuilder code, int column, BlockedOpen<Symbol> edges, int[] set, bool withOpen)
    {
        (string blocked, string open) = Terms.NamesOf(Targets[column], set);
        code.Store(blocked, Entries, 2 * column, edges.Blocked);
        if (withOpen)
        {
            code.Store(open, Entries, (2 * column) + 1, edges.Open);
        }
    }
}
