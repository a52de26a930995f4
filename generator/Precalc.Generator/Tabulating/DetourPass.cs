using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Splitting;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Tabulating;

/// <summary>Records one pass, which takes the butterflies of a few high vertices in registers.</summary>
/// <remarks>
/// It is called for one set of the vertices after its own, and its loop takes each vector of sets of those before them.
/// The codelet has an entry for each set of the pass's own vertices. The first pass starts from 1.
/// </remarks>
internal sealed class DetourPass
{
    /// <summary>Up to here the edges of all turns stay in the first-level cache, and are cheaper to load than to compute.</summary>
    private const int MostTurnsToTabulate = 4;

    private readonly TableLayout _layout;
    private readonly int[] _vertices;
    private readonly int[] _earlier;
    private readonly EdgeTable _fromEarlier;

    /// <summary>A pair of vectors for each entry of <see cref="Edges"/>, in a row for each turn.</summary>
    private readonly Table? _tabulated;

    public DetourPass(TableLayout layout, int firstVertex, int vertexCount)
    {
        int laneBits = layout.Plan.Form.LaneBits;
        _layout = layout;
        _vertices = [.. Enumerable.Range(firstVertex, vertexCount)];
        _earlier = [.. Enumerable.Range(laneBits + 1, firstVertex - laneBits - 1)];
        IsFirst = _vertices[^1] == layout.HighVertices[^1];

        // The last vertex of the graph has no butterfly.
        _fromEarlier = EdgeTable.In(layout.Area, EdgeTerms.Into, TurnCount, IsFirst ? _vertices[..^1] : _vertices);
        _tabulated =
            !IsFirst && TurnCount <= MostTurnsToTabulate
                ? layout.Area.Vectors($"edges_{firstVertex}_lanes", RowLength * TurnCount)
                : null;
    }

    public bool IsFirst { get; }

    public string Name => _vertices.Length == 1 ? $"Detours{_vertices[0]}" : $"Detours{_vertices[0]}To{_vertices[^1]}";

    /// <summary>The blocks that one call works on.</summary>
    public int BlockCount => 1 << (_vertices[^1] - _layout.Plan.LowCount);

    private int TurnCount => 1 << _earlier.Length;

    private int RowLength => 2 * ((1 << _vertices.Length) - 1);

    private string Turn => $"earlier is a subset of {Turns.Describe(_earlier)}";

    /// <summary>Records what all calls have in common.</summary>
    public void TabulateEdges(RoutineBuilder code)
    {
        code.Section($"For {Name}.");
        _fromEarlier.Fill(code, _earlier, withOpen: true);
        if (_tabulated is null)
        {
            return;
        }

        code.Repeat("earlier", TurnCount, [$"{Turn}.", .. EdgeTerms.Into.OfUnion], turn =>
        {
            foreach ((int entry, BlockedOpen<Symbol> edges) in Edges(code, turn).Index())
            {
                code.Store(NamesOf(entry).Blocked, turn.BlockOf(_tabulated, RowLength), 2 * entry, edges.Blocked);
                code.Store(NamesOf(entry).Open, turn.BlockOf(_tabulated, RowLength), (2 * entry) + 1, edges.Open);
            }
        });
    }

    /// <param name="code">The routine, whose parameter is the first block of the call.</param>
    public void Record(RoutineBuilder code)
    {
        Table blocks = _layout.BlockOf(code.Parameter, _layout.Paths);
        Symbol[] deadEnds =
        [
            Symbol.One,
            .. Enumerable.Range(1, (1 << _vertices.Length) - 1).Select(set => DeadEnd(code, set)),
        ];
        string[] heading =
        [
            $"t = {_vertices[^1]} down to {_vertices[0]}, and {Turn}.",
            .. TableTerms.NoDetour.Equations[^2..],
        ];
        code.Repeat("earlier", TurnCount, heading, turn =>
            Codelet(
                code,
                turn.BlockOf(blocks, 1),
                _tabulated is null ? Edges(code, turn) : LoadEdges(code, turn.BlockOf(_tabulated, RowLength)),
                deadEnds
            )
        );
    }

    /// <summary>The probability that the first of a set of the pass's vertices is a dead end.</summary>
    private Symbol DeadEnd(RoutineBuilder code, int set)
    {
        int[] vertices = Term.Subset(_vertices, set);
        string name = EdgeTerms.OutOf.NamesOf(vertices[0], vertices[1..]).Blocked;
        return code.Load(name, code.Parameter.BlockOf(_layout.DeadEnds, 1), set * (BlockCount >> _vertices.Length));
    }

    /// <summary>
    /// At each set of the pass's vertices, the edges to its last from all before it. Those are a turn's sets, and the
    /// rest of this set. The empty set has no entry, so all are one place early.
    /// </summary>
    private BlockedOpen<Symbol>[] Edges(RoutineBuilder code, Turn turn)
    {
        List<BlockedOpen<Symbol>> edges = [];
        foreach ((int bit, int target) in _fromEarlier.Targets.Index())
        {
            var subsets = new SubsetEdges(code, EdgeTerms.Into, target);
            BlockedOpen<Symbol> ofLanes = subsets.InLanes(
                _layout.LowVertices[..code.Form.LaneBits],
                SubsetEdges.OfLanes
            )[0];
            BlockedOpen<Symbol> ofTurn = _fromEarlier.RowOf(turn).Load(code, bit, "_earlier");
            edges.AddRange(subsets.With(ofTurn.And(ofLanes), _vertices[..bit], part: ""));
        }

        return [.. edges];
    }

    private BlockedOpen<Symbol>[] LoadEdges(RoutineBuilder code, Table row) =>
        [
            .. Enumerable
                .Range(0, RowLength / 2)
                .Select(entry => new BlockedOpen<Symbol>(
                    code.Load(NamesOf(entry).Blocked, row, 2 * entry),
                    code.Load(NamesOf(entry).Open, row, (2 * entry) + 1)
                )),
        ];

    private (string Blocked, string Open) NamesOf(int entry)
    {
        int[] set = Term.Subset(_vertices, entry + 1);
        return EdgeTerms.Into.NamesOf(set[^1], set[..^1]);
    }

    private void Codelet(RoutineBuilder code, Table column, BlockedOpen<Symbol>[] edges, Symbol[] deadEnds)
    {
        Symbol[] entries =
        [
            .. Enumerable
                .Range(0, 1 << _vertices.Length)
                .Select(set =>
                    IsFirst ? Symbol.One : code.Load(NameOf(_vertices[^1] + 1, set), column, set * TurnCount)
                ),
        ];
        Transform(start: 0, _vertices.Length);

        string NameOf(int from, int set) => TableTerms.NoDetour.At(from, Term.Subset(_vertices, set));

        // Depth first, so that an entry is stored as soon as it is finished.
        void Transform(int start, int bits)
        {
            if (bits == 0)
            {
                // The entry of all the pass's vertices takes no butterfly.
                if (IsFirst || start < entries.Length - 1)
                {
                    code.Store(NameOf(_vertices[0], start), column, start * TurnCount, entries[start]);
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
                entries[without] = code.Compute(NameOf(_vertices[bits - 1], without), result);
            }

            Transform(start, bits - 1);
            Transform(start + half, bits - 1);
        }
    }
}
