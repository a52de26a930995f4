using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Subsets;
using static Precalc.Generator.Naming.TableTerms;

namespace Precalc.Generator.Tabulating;

/// <summary>Records the stage of the low vertices: their own paths, and what they give to all longer ones.</summary>
/// <remarks>
/// The paths that end at one vertex are a small block of their own, whose later set is that vertex. So the tables double
/// with each vertex: in scalars until they fill a vector, and then in vectors.
/// </remarks>
internal sealed class LowPaths(RoutineBuilder code, TableLayout layout)
{
    private readonly Masses<Symbol> _masses = code.Masses;
    private readonly int _lowCount = layout.Plan.LowCount;

    // By set, or by vector of sets. The empty path has no support.
    private Symbol[] _y = [Symbol.Zero];
    private Symbol[] _inner = [Symbol.One];
    private Symbol[] _head = [];

    /// <summary>Returns y of the low sets, by vector.</summary>
    public Symbol[] Record()
    {
        _head = [code.Load("scale", layout.Scale)];
        int laneBits = code.Form.LaneBits;
        for (int vertex = 1; vertex <= laneBits; vertex++)
        {
            Double(vertex, new LaneSets(code, LaneBits: 0));
        }

        (_y, _inner, _head) = (
            [code.Pack(Y.Kind, _y)],
            [code.Pack(Inner.Kind, _inner)],
            [code.Pack(Head.Of(laneBits), _head)]
        );
        for (int vertex = laneBits + 1; vertex <= _lowCount; vertex++)
        {
            Double(vertex, code.Sets);
        }

        code.Section("The results of the paths that have only low vertices.");
        WriteResults();
        string[] heading =
        [
            $"vertex counts the high vertices t from {_lowCount + 1}, and l = {_lowCount}.",
            .. Opening.Equations,
            .. Entering.Equations,
        ];
        code.Repeat("vertex", layout.Plan.HighCount, heading, LeadTo);
        return _y;
    }

    private void Double(int vertex, LaneSets sets)
    {
        Symbol[] doubts = [.. Enumerable.Range(1, vertex - 1).Select(earlier => _masses.Q(earlier, vertex))];
        var toVertex = new LowSets(sets, doubts, $"_{vertex}");
        int[] vectors = [.. Enumerable.Range(0, _y.Length)];
        Symbol[] opening =
        [
            .. vectors.Select(vector =>
                (_inner[vector] * toVertex.Skips(vector)).Labelled(toVertex.NameOf(Opening, vector))
            ),
        ];

        var codelet = BlockCodelet.Prepare(sets, _y, keep: (_, value) => () => value, laterSet: [vertex]);
        Symbol[] noDetour = codelet.NoDetour(sets, Array.ConvertAll(_y, _ => Symbol.One), deadEnds: doubts);
        Symbol[] y = codelet.Chain(
            sets,
            [
                .. vectors.Select(vector =>
                    (noDetour[vector] * opening[vector] * _masses.P(vertex)).Named(Piece.At(With(vector)))
                ),
            ]
        );
        y[0] += sets.Mask(0, set => set == 0) * PathTable.Start(_masses, vertex).Labelled(Start.Of(vertex));

        _y = [.. _y, .. vectors.Select(vector => y[vector].Named(Y.At(With(vector))))];
        _inner =
        [
            .. _inner,
            .. vectors.Select(vector => (opening[vector] * QuietUnlessFirst(vector)).Labelled(Inner.At(With(vector)))),
        ];

        // A name keeps each product whole, so that the scale stays at its start.
        _head =
        [
            .. vectors.Select(vector =>
                (_head[vector] * _masses.NotP(vertex)).Named(Head.At(vertex, LowSets.SetOf(sets, vector)))
            ),
            .. vectors.Select(vector => (_head[vector] * toVertex.Step(vector)).Named(Head.At(vertex, With(vector)))),
        ];

        int[] With(int vector) => [.. LowSets.SetOf(sets, vector), vertex];

        Symbol QuietUnlessFirst(int vector) => sets.Choose(vector, set => set != 0, _masses.NotP(vertex));
    }

    private void WriteResults()
    {
        // The product of all their factors could underflow before it met the scale.
        int firstHigh = _lowCount + 1;
        int end = _masses.VertexCount + 1;
        Symbol laterAreQuiet = (
            HighVertices.GapOf(_masses, firstHigh, end) * HighVertices.RestOfScale(code, layout)
        ).Named($"{Leap.Kind}_{firstHigh}to{end}");
        Symbol[] ends = [.. layout.LowVertices.Select(vertex => PathTable.End(_masses, vertex).Named(End.Of(vertex)))];
        foreach ((int vector, Symbol head) in _head.Index())
        {
            int[] set = layout.SetOf(vector);
            Symbol upToHigh = (head * _masses.NotP(firstHigh)).Named(Head.At(firstHigh, set));
            Symbol ofLast = LowSets.OfLast(code.Sets, vector, ends).Labelled(End.At(set));
            PathResults.Write(code, layout, block: default, vector, (_y[vector], ofLast, upToHigh * laterAreQuiet));
        }
    }

    private void LeadTo(Turn vertex)
    {
        VertexRow row = layout.Vertex(vertex);
        var toVertex = new LowSets(
            code.Sets,
            [.. layout.LowVertices.Select(low => code.Load($"doubt_{low}", row.DoubtFrom(low)))],
            Target: ""
        );
        if (code.Form.Lanes > 1)
        {
            code.Store(
                toVertex.NameOf(EdgeTerms.Into.Blocked, 0),
                vertex.BlockOf(layout.BlockedFromLanes, 1),
                0,
                toVertex.Blocked(0)
            );
        }

        Symbol gap = code.Load(Gap.Kind, row.Gap);
        for (int vector = 0; vector < _y.Length; vector++)
        {
            code.Store(
                toVertex.NameOf(Opening, vector),
                layout.BlockOf(vertex, layout.Opening),
                vector,
                _inner[vector] * toVertex.Skips(vector)
            );

            Symbol upToVertex = (_head[vector] * gap).Named(Head.At(layout.SetOf(vector)));
            code.Store(
                toVertex.NameOf(Entering, vector),
                layout.BlockOf(vertex, layout.Entering),
                vector,
                upToVertex * toVertex.Step(vector)
            );
        }
    }
}
