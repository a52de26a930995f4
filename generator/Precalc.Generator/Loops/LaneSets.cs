using Precalc.Generator.Expansion;
using Precalc.Recurrences.Numbers;

namespace Precalc.Generator.Loops;

/// <summary>Builds vectors whose lanes stand for sets of vertices, from what holds for each set.</summary>
/// <param name="Code">The routine.</param>
/// <param name="LaneBits">The low bits of a set that give its lane. With none, the vectors are scalars.</param>
internal readonly record struct LaneSets(RoutineBuilder Code, int LaneBits)
{
    public static bool Has(int set, int bit) => ((set >> bit) & 1) == 1;

    public static bool EndsAt(int set, int bit) => set >> bit == 1;

    public int VectorCount(int bits) => 1 << (bits - LaneBits);

    /// <summary>For each set of a vector, the product of the factors whose conditions it meets.</summary>
    public Symbol Product(int vector, IEnumerable<Factor> factors)
    {
        // Factors that differ among the lanes come first, since other vectors then share their product.
        Symbol varying = Symbol.One;
        Symbol uniform = Symbol.One;
        foreach (Factor factor in factors)
        {
            Symbol mask = Mask(vector, factor.Applies);
            if (mask.Node == Symbol.One.Node)
            {
                uniform *= factor.Value;
            }
            else
            {
                varying *= Choose(vector, factor.Applies, factor.Value);
            }
        }

        return varying * uniform;
    }

    /// <summary>For each set of a vector that meets a condition, the edges between its vertices and a target.</summary>
    /// <param name="vector">The vector.</param>
    /// <param name="byBit">The edge of each bit that counts.</param>
    /// <param name="applies">The condition. Other sets get no edge.</param>
    /// <param name="namesUpTo">The names of the edges of so many bits.</param>
    public BlockedOpen<Symbol> Edges(
        int vector,
        BlockedOpen<Symbol>[] byBit,
        Func<int, bool> applies,
        Func<int, (string, string)> namesUpTo
    )
    {
        BlockedOpen<Symbol> edges = BlockedOpen<Symbol>.NoRoute;
        foreach ((int bit, BlockedOpen<Symbol> edge) in byBit.Index())
        {
            bool HasEdge(int set) => applies(set) && Has(set, bit);
            if (!edge.Open.IsZero)
            {
                edges = edges
                    .And(new(Choose(vector, HasEdge, edge.Blocked), Mask(vector, HasEdge) * edge.Open))
                    .Labelled(namesUpTo(bit + 1));
            }
        }

        return edges;
    }

    /// <summary>1 for the sets of a vector that meet a condition, and 0 for the others.</summary>
    public Symbol Mask(int vector, Func<int, bool> applies)
    {
        int firstSet = vector << LaneBits;
        return Code.LaneMask([.. Enumerable.Range(firstSet, 1 << LaneBits).Select(applies)]);
    }

    /// <summary>Each lane takes the value of another.</summary>
    public Symbol Shuffle(string name, Symbol vector, Func<int, int> sourceOf) =>
        Code.Shuffle(name, vector, [.. Enumerable.Range(0, 1 << LaneBits).Select(sourceOf)]);

    /// <summary>A value where a condition is met, and 1 elsewhere. Factors of 0 and 1 round nothing.</summary>
    public Symbol Choose(int vector, Func<int, bool> applies, Symbol value) =>
        Mask(vector, set => !applies(set)) + (Mask(vector, applies) * value);
}

/// <summary>A factor of the sets that meet a condition.</summary>
internal readonly record struct Factor(Symbol Value, Func<int, bool> Applies);
