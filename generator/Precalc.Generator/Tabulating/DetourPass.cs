using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Generator.Splitting;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Tabulating;

/// <summary>Records one pass over the table, which takes the butterflies of a few high vertices in registers.</summary>
/// <remarks>
/// The outer loop takes each set of the vertices after the pass's own, and the inner loop each vector of sets of those
/// before them. The codelet has an entry for each set of the pass's own vertices. The first pass starts from 1.
/// </remarks>
/// <param name="code">The routine.</param>
/// <param name="plan">Its plan.</param>
/// <param name="area">Its work area.</param>
/// <param name="firstBit">The bit of the pass's first vertex.</param>
/// <param name="bitCount">The number of its vertices.</param>
internal sealed class DetourPass(RoutineBuilder code, TablePlan plan, WorkArea area, int firstBit, int bitCount)
{
    /// <summary>
    /// Up to here the edges of all inner turns fit the first-level cache, and are cheaper to load than to compute.
    /// </summary>
    private const int MostInnerTurnsToTabulate = 32;

    private readonly int[] _vertices = [.. Enumerable.Range(firstBit + 1, bitCount)];
    private readonly int _innerTurns = 1 << (firstBit - plan.Form.LaneBits);
    private readonly int _laterCount = code.Masses.VertexCount - firstBit - bitCount;

    private bool IsFirst => _laterCount == 0;

    /// <summary>The last vertex of the graph has no butterfly.</summary>
    private int[] Targets => IsFirst ? _vertices[..^1] : _vertices;

    public void Record(Table table, HighRow rows)
    {
        var fromEarlier = EdgeTable.In(area, $"edgesTo{_vertices[0]}", _innerTurns, Targets);
        fromEarlier.Fill(
            code,
            [.. Enumerable.Range(plan.Form.LaneBits + 1, firstBit - plan.Form.LaneBits)],
            withOpen: true
        );
        Func<Turn, BlockedOpen<Symbol>[]> edgesOf = inner => Edges(fromEarlier.RowOf(inner));
        if (!IsFirst && _innerTurns <= MostInnerTurnsToTabulate)
        {
            edgesOf = Tabulated(edgesOf);
        }

        code.Repeat("later", 1 << _laterCount, later =>
        {
            Table ofLater = later.BlockOf(table, _innerTurns << bitCount);
            Symbol[] deadEnds = DeadEnds(rows.At(later, rowsPerTurn: 1 << (firstBit + bitCount - plan.LowCount)));
            code.Repeat("earlier", _innerTurns, inner => Codelet(inner.BlockOf(ofLater, 1), edgesOf(inner), deadEnds));
        });
    }

    /// <summary>
    /// At each set of the pass's vertices, the edges to its last from all before it. Those are an inner turn's sets,
    /// and the rest of this set. The empty set has no entry, so all are one place early.
    /// </summary>
    private BlockedOpen<Symbol>[] Edges(EdgeTable row)
    {
        int[] ofLanes = [.. Enumerable.Range(1, plan.Form.LaneBits)];
        List<BlockedOpen<Symbol>> edges = [];
        foreach ((int bit, int target) in Targets.Index())
        {
            BlockedOpen<Symbol> common = row.Load(code, bit).And(SubsetEdges.InLanes(code, ofLanes, target)[0]);
            IEnumerable<BlockedOpen<Symbol>> own = _vertices[..bit].Select(vertex => code.Edge(vertex, target));
            edges.AddRange(
                SplitTotals.EdgesBySubset(common, own).Select(entry => SubsetEdges.Name(code, entry, target))
            );
        }

        return [.. edges];
    }

    private Func<Turn, BlockedOpen<Symbol>[]> Tabulated(Func<Turn, BlockedOpen<Symbol>[]> edgesOf)
    {
        int count = (1 << bitCount) - 1;
        Table table = area.Vectors($"edgeVectorsTo{_vertices[0]}", 2 * count * _innerTurns);
        code.Repeat("earlier", _innerTurns, inner =>
        {
            foreach ((int entry, BlockedOpen<Symbol> edges) in edgesOf(inner).Index())
            {
                code.Store(RowOf(inner), 2 * entry, edges.Blocked);
                code.Store(RowOf(inner), (2 * entry) + 1, edges.Open);
            }
        });
        return inner => [.. Enumerable.Range(0, count).Select(entry => Load(RowOf(inner).From(2 * entry)))];

        Table RowOf(Turn inner) => inner.BlockOf(table, 2 * count);
        BlockedOpen<Symbol> Load(Table pair) => new(code.Load("blocked", pair, 0), code.Load("open", pair, 1));
    }

    /// <summary>At each set of the pass's vertices, the probability that its first is a dead end.</summary>
    private Symbol[] DeadEnds(HighRow ofLater) =>
        [
            .. Enumerable
                .Range(0, 1 << bitCount)
                .Select(set => ofLater.At(set << (firstBit - plan.LowCount)).Load(HighValue.DeadEnd)),
        ];

    private void Codelet(Table column, BlockedOpen<Symbol>[] edges, Symbol[] deadEnds)
    {
        Symbol[] entries =
        [
            .. Enumerable
                .Range(0, 1 << bitCount)
                .Select(set => IsFirst ? Symbol.One : code.Load("entry", column, set * _innerTurns)),
        ];
        Transform(start: 0, bitCount);

        // Depth first, so that an entry is stored as soon as it is finished.
        void Transform(int start, int bits)
        {
            if (bits == 0)
            {
                // The entry of all the pass's vertices takes no butterfly.
                if (IsFirst || start < entries.Length - 1)
                {
                    code.Store(column, start * _innerTurns, entries[start]);
                }

                return;
            }

            int half = 1 << (bits - 1);

            // With no later vertex there is nothing to make a detour to.
            bool hasLater = !IsFirst || start > 0;
            for (int below = 0; hasLater && below < half; below++)
            {
                int without = start + below;
                Symbol result = PathTable.Butterfly(
                    entries[without],
                    entries[without + half],
                    edges[half + below - 1],
                    deadEnds[start + half]
                );
                entries[without] = code.Compute($"noDetour_from{_vertices[bits - 1]}", result);
            }

            Transform(start, bits - 1);
            Transform(start + half, bits - 1);
        }
    }
}
