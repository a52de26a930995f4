using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using static Precalc.Generator.Loops.LaneSets;

namespace Precalc.Generator.Tabulating;

/// <summary>The factors between each set of the first few vertices and one later vertex. Bit i of a set is vertex i + 1.</summary>
/// <param name="Sets">The lanes.</param>
/// <param name="Doubts">The doubt on the step from each of those vertices to the later one.</param>
/// <param name="Target">The later vertex as part of a name, or nothing if a loop gives it.</param>
internal sealed record LowSets(LaneSets Sets, Symbol[] Doubts, string Target)
{
    /// <summary>The vertices that a vector has in all its lanes.</summary>
    public static int[] SetOf(LaneSets sets, int vector) =>
        Term.Subset(Enumerable.Range(sets.LaneBits + 1, int.Log2(vector) + 1), vector);

    /// <summary>For each lane's set, a value of its last vertex, or 1 for the empty set.</summary>
    public static Symbol OfLast(LaneSets sets, int vector, IEnumerable<Symbol> values) =>
        sets.Product(vector, values.Select((value, bit) => new Factor(value, set => EndsAt(set, bit))));

    public Symbol Blocked(int vector)
    {
        Symbol product =
            vector == 0
                ? Sets.Product(0, Doubts.Select((doubt, bit) => new Factor(doubt, set => Has(set, bit))))
                : Blocked(WithoutLast(vector)) * Doubts[Sets.LaneBits + int.Log2(vector)];
        return Labelled(EdgeTerms.Into.Blocked, vector, product);
    }

    public Symbol Skips(int vector) =>
        vector == 0
            ? Labelled(
                TableTerms.Skips,
                0,
                Sets.Product(
                    0,
                    Doubts.Select((doubt, bit) => new Factor(doubt, set => Has(set, bit) && !EndsAt(set, bit)))
                )
            )
            : Blocked(WithoutLast(vector));

    public Symbol Step(int vector) =>
        Labelled(TableTerms.Step, vector, OfLast(Sets, vector, Doubts.Select(doubt => Symbol.One - doubt)));

    public string NameOf(Term term, int vector) => term.Kind + Target + Term.Set("from", SetOf(Sets, vector));

    private static int WithoutLast(int vector) => vector - (1 << int.Log2(vector));

    private Symbol Labelled(Term term, int vector, Symbol value) => value.Labelled(NameOf(term, vector));
}
