namespace Precalc.Generator.Naming;

/// <summary>The form of the crossing that the loops of a gradient reverse. A set of the right half is B ∪ C.</summary>
internal static class GradientTerms
{
    public const string Crossing = "crossing = Σ[A] Σ[B] blocked_toHigh(A,B)*Σ[C] starts(B ∪ C)*blocked_toLow(A,C)";

    public const string Passing =
        "passing = Σ[A] Σ[B] (open_toHigh(A,B)*weight(B) + blocked_toHigh(A,B)*Σ[C] starts(B ∪ C)*open_toLow(A,C))";

    public static readonly Term BlockedToLow = new(
        "blocked_toLow",
        "The probability that every step from a left set A to a set C of the right half's low vertices is blocked.",
        "blocked_toLow(A,C) = ∏[v ∈ C] blocked(A,v)"
    );

    public static readonly Term OpenToLow = new(
        "open_toLow",
        "The probability that some step from A to C is open.",
        "open_toLow(A,C) = 1 - blocked_toLow(A,C)"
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
                "The loops of a gradient have the quantities of the split, but number the vertices of each half from its outer end: in the right half, 1 stands for vertex n. These are their two sums across the middle. A is a set of the left half, B one of the right half's high vertices, and C one of its low vertices. weight(B) is the sum of starts(B ∪ C) over all C.",
                Crossing,
                Passing
            ),
            BlockedToLow,
            OpenToLow,
            ToHigh,
        ];
}
