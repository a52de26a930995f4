using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;
using static Precalc.Generator.Loops.LaneSets;

namespace Precalc.Generator.Tabulating;

/// <summary>
/// The part of <see cref="PathTable"/> that concerns the low vertices, for paths that go on after them.
/// </summary>
/// <remarks>
/// A block has a lane for each set of the low vertices, and one and the same set of later ones. What does not depend on
/// that set is computed once, and handed to a function that keeps it for the codelet.
/// </remarks>
internal sealed class BlockCodelet
{
    private readonly LaneSets _sets;
    private readonly List<Butterfly> _butterflies = [];

    /// <summary>y of the low sets, by vector.</summary>
    private readonly List<Func<Symbol>> _y = [];

    /// <summary>By a bit of the lanes, y of each lane's set up to that bit, or 0 if the set lacks it.</summary>
    private readonly List<Func<Symbol>> _yUpToLaneBit = [];

    private BlockCodelet(LaneSets sets) => _sets = sets;

    /// <summary>Returns a way to get a value again.</summary>
    public delegate Func<Symbol> Keep(string name, Symbol value);

    /// <param name="sets">The lanes.</param>
    /// <param name="y">y of each set of the low vertices, by vector.</param>
    /// <param name="keep">Keeps a constant of the codelet.</param>
    public static BlockCodelet Prepare(LaneSets sets, Symbol[] y, Keep keep)
    {
        var codelet = new BlockCodelet(sets);
        int lowCount = sets.LaneBits + int.Log2(y.Length);

        // Nothing reaches the first vertex, so it has no butterfly.
        for (int bit = lowCount - 1; bit >= 1; bit--)
        {
            codelet.PrepareButterflies(bit, lowCount, keep);
        }

        codelet._y.AddRange(y.Select(vector => keep("yLow", vector)));
        foreach (int bit in Enumerable.Range(0, sets.LaneBits))
        {
            Symbol upToBit = sets.Shuffle("yUpTo", y[0], lane => lane & ((2 << bit) - 1));
            codelet._yUpToLaneBit.Add(keep($"yUpTo_{bit + 1}", upToBit * sets.Mask(0, set => Has(set, bit))));
        }

        return codelet;
    }

    /// <summary>Takes the butterflies of the low vertices.</summary>
    /// <param name="block">noDetour after those of all later vertices.</param>
    /// <param name="deadEnds">By a low bit, the probability that its edges to the later set are all blocked.</param>
    public Symbol[] NoDetour(Symbol[] block, Symbol[] deadEnds)
    {
        Symbol[] table = [.. block];
        foreach ((int bit, int vector, Func<Symbol> blocked, Func<Symbol> open) in _butterflies)
        {
            Symbol with =
                bit < _sets.LaneBits
                    ? _sets.Shuffle($"with_{bit + 1}", table[vector], lane => lane | (1 << bit))
                    : table[vector | (1 << (bit - _sets.LaneBits))];
            Symbol result = PathTable.Butterfly(
                table[vector],
                with,
                new BlockedOpen<Symbol>(blocked(), open()),
                deadEnds[bit]
            );
            table[vector] = _sets.Code.Compute($"noDetour_from{bit + 1}", result);
        }

        return table;
    }

    /// <summary>The terms of y whose last piece starts at a low vertex.</summary>
    public Symbol[] Chain(Symbol[] pieces)
    {
        Symbol[] inFirstLane = [.. pieces.Select(piece => _sets.Shuffle("pieceAfterLanes", piece, _ => 0))];
        return [.. pieces.Select((piece, vector) => FromLanes(piece) + FromVectors(inFirstLane, vector))];
    }

    private Symbol FromLanes(Symbol piece)
    {
        Symbol sum = Symbol.Zero;
        foreach (int bit in Enumerable.Range(0, _sets.LaneBits))
        {
            Symbol fromBit = _sets.Shuffle($"pieceFrom_{bit + 1}", piece, lane => lane & -(1 << bit));
            sum = PathTable.AddPiece(sum, _yUpToLaneBit[bit](), fromBit);
        }

        return sum;
    }

    private Symbol FromVectors(Symbol[] piecesInFirstLane, int vector)
    {
        Symbol sum = Symbol.Zero;
        for (int from = vector; from != 0; from &= from - 1)
        {
            int upTo = vector - (from & (from - 1));
            sum = PathTable.AddPiece(sum, _y[upTo](), piecesInFirstLane[from]);
        }

        return sum;
    }

    private void PrepareButterflies(int bit, int lowCount, Keep keep)
    {
        RoutineBuilder code = _sets.Code;
        Factor[] toLater =
        [
            .. Enumerable
                .Range(bit + 1, lowCount - bit - 1)
                .Select(later => new Factor(code.Masses.Q(bit + 1, later + 1), set => Has(set, later))),
        ];
        for (int vector = 0; vector < _sets.VectorCount(lowCount); vector++)
        {
            // A set that has the vertex, or nothing before it, gets no edge and so stays as it is.
            BlockedOpen<Symbol> edges = _sets.Edges(vector, [.. Enumerable.Range(1, bit)], bit + 1, set =>
                !Has(set, bit)
            );
            if (!edges.Open.IsZero)
            {
                Symbol openToDeadEnd = edges.Open * _sets.Product(vector, toLater);
                _butterflies.Add(
                    new Butterfly(
                        bit,
                        vector,
                        keep($"blocked_{bit + 1}", edges.Blocked),
                        keep($"open_{bit + 1}", openToDeadEnd)
                    )
                );
            }
        }
    }

    /// <summary>Its Open includes the factor of the dead end that the later low vertices give.</summary>
    private sealed record Butterfly(int Bit, int Vector, Func<Symbol> Blocked, Func<Symbol> Open);
}
