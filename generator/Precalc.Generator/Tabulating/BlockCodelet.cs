using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Subsets;
using static Precalc.Generator.Loops.LaneSets;

namespace Precalc.Generator.Tabulating;

/// <summary>
/// The part of <see cref="PathTable"/> that concerns the low vertices, for paths that go on after them.
/// </summary>
/// <remarks>
/// A block has a lane for each set of the low vertices, and one and the same set of later ones. What does not depend on
/// that set is computed once, and handed to a function that keeps it for the codelet, which may be in another routine.
/// </remarks>
internal sealed class BlockCodelet
{
    private readonly int[] _laterSet;
    private readonly List<Butterfly> _butterflies = [];

    /// <summary>y of the low sets, by vector.</summary>
    private readonly List<Func<Symbol>> _y = [];

    /// <summary>By a bit of the lanes, y of each lane's set up to that bit, or 0 if the set lacks it.</summary>
    private readonly List<Func<Symbol>> _yUpToLaneBit = [];

    private BlockCodelet(int[] laterSet) => _laterSet = laterSet;

    /// <summary>Returns a way to get a value again.</summary>
    public delegate Func<Symbol> Keep(string name, Symbol value);

    /// <summary>Each vector has its y and two factors for each butterfly, and each bit of the lanes a part of y.</summary>
    public static int MostConstants(TablePlan plan) =>
        (plan.VectorsPerBlock * ((2 * plan.LowCount) - 1)) + plan.Form.LaneBits;

    /// <param name="sets">The lanes.</param>
    /// <param name="y">y of each set of the low vertices, by vector.</param>
    /// <param name="keep">Keeps a constant of the codelet.</param>
    /// <param name="laterSet">The later vertices for the names, or none if a loop gives them.</param>
    public static BlockCodelet Prepare(LaneSets sets, Symbol[] y, Keep keep, int[] laterSet)
    {
        var codelet = new BlockCodelet(laterSet);
        int lowCount = sets.LaneBits + int.Log2(y.Length);

        // Nothing reaches the first vertex, so it has no butterfly.
        for (int bit = lowCount - 1; bit >= 1; bit--)
        {
            codelet.PrepareButterflies(sets, bit, lowCount, keep);
        }

        codelet._y.AddRange(
            y.Select((value, vector) => keep($"{TableTerms.Y.At(LowSets.SetOf(sets, vector))}_lanes", value))
        );
        foreach (int bit in Enumerable.Range(0, sets.LaneBits))
        {
            string name = $"{TableTerms.Y.Kind}_upto{bit + 1}";
            Symbol upToBit = sets.Shuffle($"{name}_shuffled", y[0], lane => lane & ((2 << bit) - 1));
            codelet._yUpToLaneBit.Add(keep(name, (upToBit * sets.Mask(0, set => Has(set, bit))).Labelled(name)));
        }

        return codelet;
    }

    /// <summary>Takes the butterflies of the low vertices.</summary>
    /// <param name="sets">The lanes.</param>
    /// <param name="block">noDetour after those of all later vertices.</param>
    /// <param name="deadEnds">By a low bit, the probability that its edges to the later set are all blocked.</param>
    public Symbol[] NoDetour(LaneSets sets, Symbol[] block, Symbol[] deadEnds)
    {
        Symbol[] table = [.. block];
        foreach ((int bit, int vector, Func<Symbol> stays, Func<Symbol> leak) in _butterflies)
        {
            int vertex = bit + 1;
            Symbol with =
                bit < sets.LaneBits
                    ? sets.Shuffle(
                        $"{TableTerms.NoDetour.At(vertex + 1, SetOf(sets, vector))}_with{vertex}",
                        table[vector],
                        lane => lane | (1 << bit)
                    )
                    : table[vector | (1 << (bit - sets.LaneBits))];
            Symbol result = PathTable.Butterfly(
                table[vector],
                with,
                new BlockedOpen<Symbol>(stays(), leak()),
                deadEnds[bit]
            );
            table[vector] = sets.Code.Compute(TableTerms.NoDetour.At(vertex, SetOf(sets, vector)), result);
        }

        return table;
    }

    /// <summary>The terms of y whose last piece starts at a low vertex.</summary>
    public Symbol[] Chain(LaneSets sets, Symbol[] pieces)
    {
        Symbol[] afterLanes = [.. pieces.Select((piece, vector) => Since(sets, sets.LaneBits, piece, vector))];
        return [.. pieces.Select((piece, vector) => FromLanes(sets, piece, vector) + FromVectors(afterLanes, vector))];
    }

    private int[] SetOf(LaneSets sets, int vector) => [.. LowSets.SetOf(sets, vector), .. _laterSet];

    /// <summary>For each lane's set, the piece of its part from some bit on.</summary>
    private Symbol Since(LaneSets sets, int bit, Symbol piece, int vector) =>
        sets.Shuffle($"{TableTerms.Piece.At(SetOf(sets, vector))}_since{bit + 1}", piece, lane => lane & -(1 << bit));

    private Symbol FromLanes(LaneSets sets, Symbol piece, int vector) =>
        Enumerable
            .Range(0, sets.LaneBits)
            .Aggregate(Symbol.Zero, (sum, bit) =>
                PathTable.AddPiece(sum, _yUpToLaneBit[bit](), Since(sets, bit, piece, vector))
            );

    private Symbol FromVectors(Symbol[] piecesAfterLanes, int vector)
    {
        Symbol sum = Symbol.Zero;
        for (int from = vector; from != 0; from &= from - 1)
        {
            int upTo = vector - (from & (from - 1));
            sum = PathTable.AddPiece(sum, _y[upTo](), piecesAfterLanes[from]);
        }

        return sum;
    }

    private void PrepareButterflies(LaneSets sets, int bit, int lowCount, Keep keep)
    {
        RoutineBuilder code = sets.Code;
        int vertex = bit + 1;
        BlockedOpen<Symbol>[] fromEarlier = [.. Enumerable.Range(1, bit).Select(earlier => code.Edge(earlier, vertex))];
        Factor[] toLater =
        [
            .. Enumerable
                .Range(vertex, lowCount - vertex)
                .Select(later => new Factor(code.Masses.Q(vertex, later + 1), set => Has(set, later))),
        ];
        for (int vector = 0; vector < sets.VectorCount(lowCount); vector++)
        {
            int[] set = LowSets.SetOf(sets, vector);

            // A set that has the vertex, or nothing before it, gets no edge and so stays as it is.
            BlockedOpen<Symbol> edges = sets.Edges(
                vector,
                fromEarlier,
                applies: lane => !Has(lane, bit),
                count => NamesUpTo(count, set)
            );
            if (!edges.Open.IsZero)
            {
                (string stays, string leak) = (TableTerms.Stays.At(vertex, set), TableTerms.Leak.At(vertex, set));
                Symbol deadEnd = sets.Product(vector, toLater)
                    .Labelled(EdgeTerms.OutOf.NamesOf(vertex, set.Where(later => later > vertex), "_lanes").Blocked);
                _butterflies.Add(
                    new Butterfly(
                        bit,
                        vector,
                        keep(stays, edges.Blocked),
                        keep(leak, (edges.Open * deadEnd).Labelled(leak))
                    )
                );
            }
        }

        (string, string) NamesUpTo(int count, int[] set)
        {
            bool hasAllLanes = count >= Math.Min(bit, sets.LaneBits);
            string ending = hasAllLanes
                ? Term.Set("at", set.Where(earlier => earlier <= count))
                : Term.Set("lanes", Enumerable.Range(1, count));
            return (
                TableTerms.Stays.Of(vertex) + ending,
                $"{EdgeTerms.Into.Open.Of(vertex)}{ending}{(bit < sets.LaneBits ? $"_without{vertex}" : "")}"
            );
        }
    }

    private sealed record Butterfly(int Bit, int Vector, Func<Symbol> Stays, Func<Symbol> Leak);
}
