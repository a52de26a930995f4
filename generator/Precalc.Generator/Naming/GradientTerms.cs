namespace Precalc.Generator.Naming;

/// <summary>The form of the crossing that the loops of a gradient reverse. A set of the right half is B ∪ C.</summary>
internal static class GradientTerms
{
    public const string Crossing = "crossing = Σ[A] Σ[B] blocked_toHigh(A,B)*Σ[C] starts(B ∪ C)*toLow(A,C)";

    public const string Passing =
        "passing = Σ[A] Σ[B] (open_toHigh(A,B)*weight(B) + blocked_toHigh(A,B)*Σ[C] starts(B ∪ C)*(1 - toLow(A,C)))";

    public static readonly Term ToLow = new(
        "toLow",
        "The edges from a left set A to a set C of the right half's first few vertices, which are its low ones. ReverseOpen has 1 minus this product under the same name.",
        "toLow(A,C) = ∏[v ∈ C] blocked(A,v)"
    );

    public static readonly Term ToHigh = new(
        "blocked_toHigh",
        "The edges from A to a set B of the right half's other vertices, times the probability of A.",
        "blocked_toHigh(A,B) = ends(A)*∏[v ∈ B] blocked(A,v)",
        "open_toHigh(A,B) = ends(A) - blocked_toHigh(A,B)"
    );

    public static Term[] All =>
        [
            new(
                "crossing",
                "The two sums across the middle, in the form that is reversed. A is a set of the left half, B one of the right half's high vertices, and C one of its low vertices. weight(B) is the sum of starts(B ∪ C) over all C.",
                Crossing,
                Passing
            ),
            ToLow,
            ToHigh,
        ];
}
