using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Recurrences.Graphs;
using static Precalc.Generator.Loops.LaneSets;

namespace Precalc.Generator.Tabulating;

/// <summary>The factors that the low vertices of a path give to its results. Bit i of a set is vertex i + 1.</summary>
internal static class LowFactors
{
    /// <summary>Of a piece that goes on after them: its skips are blocked, and no vertex but its first fires.</summary>
    public static IEnumerable<Factor> OfPiece(Masses<Symbol> masses, int count)
    {
        foreach (int later in Enumerable.Range(0, count))
        {
            yield return new Factor(masses.NotP(later + 1), set => Has(set, later) && HasBetween(set, -1, later));
            foreach (int earlier in Enumerable.Range(0, later))
            {
                bool Skips(int set) => Has(set, earlier) && Has(set, later) && HasBetween(set, earlier, later);
                yield return new Factor(masses.Q(earlier + 1, later + 1), Skips);
            }
        }
    }

    /// <summary>Of a plausibility: no vertex off the path fires, and its steps are open.</summary>
    public static IEnumerable<Factor> OfPlausibility(Masses<Symbol> masses, int count)
    {
        foreach (int later in Enumerable.Range(0, count))
        {
            yield return new Factor(masses.NotP(later + 1), set => !Has(set, later));
            foreach (int earlier in Enumerable.Range(0, later))
            {
                bool Steps(int set) => Has(set, earlier) && Has(set, later) && !HasBetween(set, earlier, later);
                yield return new Factor(masses.NotQ(earlier + 1, later + 1), Steps);
            }
        }
    }

    /// <summary>A value for each vertex of a set.</summary>
    public static IEnumerable<Factor> OfEach(IEnumerable<Symbol> values) =>
        values.Select((value, bit) => new Factor(value, set => Has(set, bit)));

    /// <summary>The value of its last vertex.</summary>
    public static IEnumerable<Factor> OfLast(IEnumerable<Symbol> values) =>
        values.Select((value, bit) => new Factor(value, set => EndsAt(set, bit)));

    /// <summary>A value for each but the last.</summary>
    public static IEnumerable<Factor> OfAllButLast(IEnumerable<Symbol> values) =>
        values.Select((value, bit) => new Factor(value, set => Has(set, bit) && !EndsAt(set, bit)));

    private static bool HasBetween(int set, int earlier, int later) => (set & ((1 << later) - 1)) >> (earlier + 1) != 0;
}
