using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Tabulating;

/// <summary>y of the paths that have only low vertices.</summary>
/// <remarks>
/// Those that end at one vertex are a small block of their own, whose later set is that vertex. So the table doubles
/// with each vertex: in scalars until they fill a vector, and then in vectors.
/// </remarks>
internal static class FirstBlock
{
    public static Symbol[] Y(RoutineBuilder code, int lowCount)
    {
        // The empty path has no support.
        Symbol[] y = [Symbol.Zero];
        for (int bit = 0; bit < code.Form.LaneBits; bit++)
        {
            y = [.. y, .. EndingAt(bit, new LaneSets(code, LaneBits: 0), y)];
        }

        y = [code.Pack("yOfLanes", y)];
        for (int bit = code.Form.LaneBits; bit < lowCount; bit++)
        {
            y = [.. y, .. EndingAt(bit, code.Sets, y)];
        }

        return y;
    }

    private static Symbol[] EndingAt(int bit, LaneSets sets, Symbol[] earlier)
    {
        Masses<Symbol> masses = sets.Code.Masses;
        int last = bit + 1;
        Symbol[] doubts = [.. Enumerable.Range(1, bit).Select(vertex => masses.Q(vertex, last))];
        var codelet = BlockCodelet.Prepare(sets, earlier, keep: (_, value) => () => value);

        Symbol[] noDetour = codelet.NoDetour(Array.ConvertAll(earlier, _ => Symbol.One), deadEnds: doubts);
        Symbol[] y = codelet.Chain([.. noDetour.Select(Piece)]);
        y[0] += sets.Mask(0, set => set == 0) * PathTable.Start(masses, last);
        return [.. y.Select(vector => sets.Code.Name($"y_to{last}", vector))];

        Symbol Piece(Symbol noDetour, int vector)
        {
            Symbol ofLow = sets.Product(vector, LowFactors.OfPiece(masses, bit));
            Symbol skipsToLast = sets.Product(vector, LowFactors.OfAllButLast(doubts));
            return sets.Code.Name($"piece_to{last}", noDetour * ofLow * skipsToLast * masses.P(last));
        }
    }
}
