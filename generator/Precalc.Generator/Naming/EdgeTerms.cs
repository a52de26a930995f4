namespace Precalc.Generator.Naming;

/// <summary>The edges between a vertex and a set that comes before it, or one that comes after it.</summary>
/// <param name="Blocked">All are blocked.</param>
/// <param name="Open">One is open.</param>
/// <param name="Word">What stands before the set in a name.</param>
/// <param name="OfUnion">How both are found for a union of two sets.</param>
internal sealed record EdgeTerms(Term Blocked, Term Open, string Word, string[] OfUnion)
{
    public static EdgeTerms Into { get; } =
        new(
            new(
                "blocked",
                "The probability that every step to t from a vertex of A is blocked.",
                "blocked(A,t) = ∏[u ∈ A, u < t] q(u,t)"
            ),
            new(
                "open",
                "The probability that some step to t from a vertex of A is open. The code sums it without a difference.",
                "open(A,t) = 1 - blocked(A,t)"
            ),
            "from",
            ["blocked(A ∪ B,t) = blocked(A,t)*blocked(B,t)", "open(A ∪ B,t) = open(A,t) + blocked(A,t)*open(B,t)"]
        );

    public static EdgeTerms OutOf { get; } =
        new(
            new(
                "deadEnd",
                "The probability that every step from t to a vertex of B is blocked.",
                "deadEnd(t,B) = ∏[v ∈ B, v > t] q(t,v)"
            ),
            new(
                "leadsOn",
                "The probability that some step from t to a vertex of B is open.",
                "leadsOn(t,B) = 1 - deadEnd(t,B)"
            ),
            "to",
            [
                "deadEnd(t,A ∪ B) = deadEnd(t,A)*deadEnd(t,B)",
                "leadsOn(t,A ∪ B) = leadsOn(t,A) + deadEnd(t,A)*leadsOn(t,B)",
            ]
        );

    /// <param name="target">The vertex.</param>
    /// <param name="set">The vertices of the set that the name lists.</param>
    /// <param name="part">Says which part of the set is meant, if not the whole.</param>
    public (string Blocked, string Open) NamesOf(int target, IEnumerable<int> set, string part = "")
    {
        string ending = Term.Set(Word, set) + part;
        return (Blocked.Of(target) + ending, Open.Of(target) + ending);
    }
}
