namespace Precalc.Generator.Naming;

/// <summary>The quantities that join the two halves of a split after vertex m.</summary>
internal static class SplitTerms
{
    public static readonly Term Totals = new(
        "k",
        "The left half ends at vertex m. Z is also oneHalfQuiet + passing, which is summed only if the difference loses digits.",
        "k = conflictInHalves + crossing",
        "Z = bothConsistent - crossing"
    );

    public static readonly Term ConflictInHalves = new(
        "conflictInHalves",
        "The conflict that needs no step across the middle.",
        "conflictInHalves = conflict_upto(m) + clear(m)*conflict_from(m+1)"
    );

    public static readonly Term BothConsistent = new(
        "bothConsistent",
        "The probability that neither half has a conflict.",
        "bothConsistent = clear(m)*clearBack(m+1)"
    );

    public static readonly Term OneHalfQuiet = new(
        "oneHalfQuiet",
        "The probability that one half has no conflict, and that nothing fires in the other.",
        "oneHalfQuiet = noneFired(m)*clearBack(m+1) + someFired(m)*noneFiredBack(m+1)"
    );

    public static readonly Term Crossing = new(
        "crossing",
        "The probability that a vertex fires in each half, that neither has a conflict, and that no open step joins them.",
        "crossing = Σ[A ⊆ {1..m}] ends(m,A)*fold(m+1,A,{})"
    );

    public static readonly Term Fold = new(
        "fold",
        "Horner's rule. It sums starts over the sets that are B before vertex v, each times the probability that the steps from A to its vertices from v on are blocked. In a name, from lists vertices of A, and to lists vertices of B.",
        "fold(v,A,B) = starts(m+1,B) for v > n",
        "fold(v,A,B) = fold(v+1,A,B) + blocked(A,v)*fold(v+1,A,B ∪ {v})"
    );

    public static readonly Term Passing = new(
        "passing",
        "The probability that a vertex fires in each half, that neither has a conflict, and that an open step joins them.",
        "passing = Σ[A ⊆ {1..m}] ends(m,A)*foldOpen(m+1,A,{})"
    );

    public static readonly Term FoldOpen = new(
        "foldOpen",
        "The sum of starts over the sets of fold, each times the probability that some step from A to its vertices from v on is open.",
        "foldOpen(v,A,B) = 0 for v > n",
        "foldOpen(v,A,B) = foldOpen(v+1,A,B) + blocked(A,v)*foldOpen(v+1,A,B ∪ {v}) + open(A,v)*weight(v+1,B ∪ {v})"
    );

    public static readonly Term Weight = new(
        "weight",
        "The sum of starts over the sets that are B before vertex v. PrepareOpen leaves it in the table of starts.",
        "weight(v,B) = starts(m+1,B) for v > n",
        "weight(v,B) = weight(v+1,B) + weight(v+1,B ∪ {v})"
    );

    public static Term[] All =>
        [
            Totals,
            ConflictInHalves,
            BothConsistent,
            OneHalfQuiet,
            Crossing,
            Fold,
            Passing,
            FoldOpen,
            Weight,
            .. SweepTerms.Left.All,
            .. SweepTerms.Right.All,
        ];
}
