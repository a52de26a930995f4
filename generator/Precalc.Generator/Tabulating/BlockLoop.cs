using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Recurrences.Subsets;
using static Precalc.Generator.Naming.TableTerms;

namespace Precalc.Generator.Tabulating;

/// <summary>Records the loop that finishes the paths of one set of high vertices in each turn.</summary>
/// <remarks>
/// A turn finishes noDetour, makes the pieces, sums y, writes the results, and leaves y in the block for longer paths. It
/// needs the <see cref="HighRow"/> of each tail of its set. The sets come in order, so such a tail is the latest set that
/// started with its first vertex, and one row for each vertex is enough.
/// </remarks>
internal sealed class BlockLoop(RoutineBuilder code, TableLayout layout, DetourPass[] passes)
{
    public const string Counter = "set";

    private readonly Dictionary<int, Lazy<Symbol>> _kept = [];
    private readonly int[] _vectors = [.. Enumerable.Range(0, layout.Plan.VectorsPerBlock)];
    private readonly int[] _unrolled = layout.LowVertices[code.Form.LaneBits..];
    private BlockCodelet? _codelet;

    /// <summary>Has an earlier stage leave the constants of the codelet in the work area.</summary>
    /// <remarks>The work area is aligned. The JIT would spill the constants to a place that is not.</remarks>
    public void Prepare(RoutineBuilder stage, Symbol[] lowY)
    {
        stage.Section("What every block needs of the low vertices.");
        Table constants = layout.Area.Vectors("low", BlockCodelet.MostConstants(layout.Plan));
        _codelet = BlockCodelet.Prepare(stage.Sets, lowY, Keep, laterSet: []);

        Func<Symbol> Keep(string name, Symbol value)
        {
            if (value.IsZero || value.Node == Symbol.One.Node)
            {
                return () => value.IsZero ? Symbol.Zero : Symbol.One;
            }

            if (!_kept.TryGetValue(value.Node, out Lazy<Symbol>? loaded))
            {
                Table place = constants.FieldAt(_kept.Count, name);
                stage.Store(name, place, 0, value);
                loaded = _kept[value.Node] = new Lazy<Symbol>(() => code.Load(name, place));
            }

            return () => loaded.Value;
        }
    }

    public void Record()
    {
        string[] heading =
        [
            $"set is H, a subset of {Turns.Describe(layout.HighVertices)}, and the paths S are H with each set A of the low vertices.",
            Support.Equations[^1],
            Plausibility.Equations[^1],
        ];
        code.Repeat(new Turns(Counter, 1 << layout.Plan.HighCount, heading, LoopRange.FromOne), FinishBlock);
    }

    private void FinishBlock(Turn set)
    {
        foreach (DetourPass pass in passes.Where(pass => !pass.IsFirst))
        {
            code.CallEvery(pass.BlockCount, pass.Name);
        }

        Table block = layout.BlockOf(set, layout.Paths);
        Prefetch(layout.BlockOf(set, layout.OutputOf(Support)));
        Prefetch(layout.BlockOf(set, layout.OutputOf(Plausibility)));
        Turn first = set.As(SetPart.First);
        (Symbol[] beyond, Symbol tail) = FillRow(set, block);

        code.Section(NoDetour.Equations[^1]);
        Symbol[] noDetour = _codelet!.NoDetour(
            code.Sets,
            [
                .. _vectors.Select(vector =>
                    code.Load(NoDetour.At(layout.Plan.LowCount + 1, layout.SetOf(vector)), block, vector)
                ),
            ],
            deadEnds:
            [
                .. layout.LowVertices.Select(low =>
                    code.Load(EdgeTerms.OutOf.Blocked.Of(low), layout.Row(first).DeadEndOf(low))
                ),
            ]
        );

        code.Section(Piece.Equations[^1]);
        Symbol[] pieces =
        [
            .. _vectors.Select(vector =>
                code.Compute(
                    Piece.At(layout.SetOf(vector)),
                    noDetour[vector] * beyond[vector] * Load(Opening, layout.Opening, first, vector)
                )
            ),
        ];

        code.Section($"{Y.Equations[^1]}, first for the low vertices a");
        Symbol[] fromLow = _codelet.Chain(code.Sets, pieces);
        fromLow[0] += code.Sets.Mask(0, low => low == 0) * code.Load(Start.Kind, layout.RoleOfFirst(set).Start);
        Symbol[] y = AddPiecesFromHigh(fromLow);

        Symbol end = code.Load(End.Kind, layout.Vertex(set.As(SetPart.Last)).End);
        foreach (int vector in _vectors)
        {
            code.Store(Y.At(layout.SetOf(vector)), block, vector, y[vector]);
            PathResults.Write(
                code,
                layout,
                set,
                vector,
                (y[vector], end, Load(Entering, layout.Entering, first, vector) * tail)
            );
        }
    }

    /// <summary>Asks for the block after this one. The processor cannot follow so many streams by itself.</summary>
    private void Prefetch(Table block)
    {
        if (layout.Plan.Prefetches)
        {
            code.Prefetch(block.From(_vectors.Length), _vectors.Length);
        }
    }

    private Symbol Load(Term term, Table table, Turn vertex, int vector) =>
        code.Load(term.Kind + Term.Set("from", layout.SetOf(vector)), layout.BlockOf(vertex, table), vector);

    /// <summary>A set is its first vertex before the rest, whose row is there already.</summary>
    private (Symbol[] Beyond, Symbol Tail) FillRow(Turn set, Table block)
    {
        Turn first = set.As(SetPart.First);
        (HighRow row, HighRow rest) = (layout.Row(first), layout.Row(set.As(SetPart.Second)));
        code.Section("The factors of H, from those of its first vertex and of its rest.");
        Symbol skips = code.Load("deadEnd_allButSecond", set.As(SetPart.AllButSecond).BlockOf(layout.DeadEnds, 1));
        Symbol highPiece = (skips * code.Load($"{Closing.Kind}_rest", rest.Closing)).Named(HighPiece.Kind);
        Symbol closing = (highPiece * code.Load(Role.Kind, layout.RoleOfFirst(set).Role)).Named(Closing.Kind);
        Symbol tail = (
            code.Load(Leap.Kind, layout.FirstLeap(set).Leap) * code.Load($"{Tail.Kind}_rest", rest.Tail)
        ).Named(Tail.Kind);
        Symbol across = code.Form.Lanes > 1 ? code.Load($"{Across.Kind}_rest", rest.Across) : Symbol.One;
        Symbol[] deadEnds = [.. _unrolled.Select(low => code.Load($"deadEnd_{low}_rest", rest.DeadEndOf(low)))];

        code.Store(Closing.Kind, row.Closing, 0, closing);
        code.Store(Tail.Kind, row.Tail, 0, tail);
        code.Store(Piece.Kind, row.Piece, 0, highPiece * code.Load($"{NoDetour.Of(2)}_set", block.ByLane()));
        if (code.Form.Lanes > 1)
        {
            code.Store(
                Across.Kind,
                row.Across,
                0,
                across * code.Load("blocked_first", first.BlockOf(layout.BlockedFromLanes, 1))
            );
        }

        Symbol[] beyond = [(across * closing).Labelled(Beyond.Kind)];
        foreach ((int low, Symbol deadEnd) in _unrolled.Zip(deadEnds))
        {
            code.Store(
                $"deadEnd_{low}",
                row.DeadEndOf(low),
                0,
                deadEnd * code.Load($"doubt_{low}", layout.Vertex(first).DoubtFrom(low))
            );
            beyond =
            [
                .. beyond,
                .. beyond.Select(
                    (without, vector) => (without * deadEnd).Labelled(Beyond.At(layout.SetOf(beyond.Length + vector)))
                ),
            ];
        }

        return (beyond, tail);
    }

    private Symbol[] AddPiecesFromHigh(Symbol[] fromLow)
    {
        Table[] sums =
        [
            .. _vectors.Select(vector => new Table(
                new Register($"{Y.At(layout.SetOf(vector))}_sum"),
                Offset: 0,
                code.Form.Lanes
            )),
        ];
        foreach (int vector in _vectors)
        {
            code.Store(Y.At(layout.SetOf(vector)), sums[vector], 0, fromLow[vector]);
        }

        string[] heading =
        [
            "since is the part of H from a high vertex a on, and prefix the part up to a.",
            Y.Equations[^1],
        ];
        code.Repeat(new Turns("since", Count: 0, heading, LoopRange.TailsOfOuter), AddPiece);
        return [.. _vectors.Select(vector => code.Load(Y.At(layout.SetOf(vector)), sums[vector]))];

        void AddPiece(Turn since)
        {
            Symbol piece = code.Load($"{Piece.Kind}_since", layout.Row(since.As(SetPart.First)).Piece);
            Table prefix = layout.BlockOf(since.As(SetPart.Prefix), layout.Paths);
            Prefetch(prefix);
            foreach (int vector in _vectors)
            {
                string name = Y.At(layout.SetOf(vector));
                code.Store(
                    name,
                    sums[vector],
                    0,
                    PathTable.AddPiece(
                        code.Load(name, sums[vector]),
                        code.Load($"{name}_prefix", prefix, vector),
                        piece
                    )
                );
            }
        }
    }
}
