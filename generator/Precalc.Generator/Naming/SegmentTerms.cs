namespace Precalc.Generator.Naming;

/// <summary>The quantities of the segments that end at one report, which is vertex w + 1. The far vertices end at m.</summary>
internal static class SegmentTerms
{
    public static readonly Term Cut = new(
        "cut",
        "The cut of the segment from a to the report, as the loops sum it.",
        "cut(a,w+1) = Σ[{w+1} ⊆ B ⊆ {a+1..w+1}] walkBack(a+1,B)*deadEnd(a,B) for a > m",
        "cut(a,w+1) = Σ[{w+1} ⊆ B ⊆ {m+1..w+1}] walkBack(m+1,B)*deadEnd(a,B)*fold(a+1,{a},B)"
    );

    public static readonly Term Reach = new(
        "reach",
        "1 - cut, summed without a difference.",
        "reach(a,w+1) = Σ[{w+1} ⊆ B ⊆ {a+1..w+1}] walkBack(a+1,B)*leadsOn(a,B) for a > m",
        "reach(a,w+1) = Σ[{w+1} ⊆ B ⊆ {m+1..w+1}] walkBack(m+1,B)*(leadsOn(a,B) + deadEnd(a,B)*foldOpen(a+1,{a},B))"
    );

    public static readonly Term WalkBack = new(
        "walkBack",
        "The probability that, of the vertices from u on, just those of B have an open route to the report.",
        "walkBack(w+1,B) = 1",
        "walkBack(u,B) = walkBack(u+1,B)*deadEnd(u,B) for u ∉ B",
        "walkBack(u,B) = walkBack(u+1,B ∖ {u})*leadsOn(u,B) for u ∈ B"
    );

    public static readonly Term Walk = new(
        "walk",
        "The probability that, of the vertices up to u, open routes from the first vertex of A reach just those of A.",
        "walk(u,A) = 1 for A = {u}",
        "walk(u,A) = walk(u-1,A)*blocked(A,u) for u ∉ A",
        "walk(u,A) = walk(u-1,A ∖ {u})*open(A,u) for u ∈ A"
    );

    public static readonly Term Fold = new(
        "fold",
        "A sum over the sets of far vertices that have just the vertices A before u. Each term is the set's walk, times the probability that all steps to B from the set's other vertices are blocked. Horner's rule sums it one vertex at a time.",
        "fold(u,A,B) = walk(m,A) for u > m",
        "fold(u,A,B) = fold(u+1,A,B) + deadEnd(u,B)*fold(u+1,A ∪ {u},B)"
    );

    public static readonly Term FoldOpen = new(
        "foldOpen",
        "The sum over the sets of fold, each times the probability that one of those steps is open.",
        "foldOpen(u,A,B) = 0 for u > m",
        "foldOpen(u,A,B) = foldOpen(u+1,A,B) + deadEnd(u,B)*foldOpen(u+1,A ∪ {u},B) + leadsOn(u,B)*walk(u,A ∪ {u})"
    );

    public static readonly Term Change = new(
        "change",
        "The change for a vertex u within the segments, as the loops sum it.",
        "change(u,w+1) = Σ[{w+1} ⊆ B ⊆ {u+1..w+1}] walkBack(u,B ∪ {u})*(worthBack(u,B) - worthBack(u,B ∪ {u})) for u > m",
        "change(u,w+1) = Σ[1 ≤ a < u] Σ[{a} ⊆ A ⊆ {a..u-1}] walk(u,A ∪ {u})*(worth(u,A) - worth(u,A ∪ {u}) - by_walk(u,A ∪ {u}))"
    );

    public static readonly Term WorthBack = new(
        "worthBack",
        "The sum of weight times reach over the segments that start before u, if the walk back has found B.",
        "worthBack(m+1,B) = Σ[1 ≤ a ≤ m] weight(a,w+1)*(leadsOn(a,B) + deadEnd(a,B)*foldOpen(a+1,{a},B))",
        "worthBack(u,B) = deadEnd(u-1,B)*worthBack(u-1,B) + leadsOn(u-1,B)*(weight(u-1,w+1) + worthBack(u-1,B ∪ {u-1}))"
    );

    public static readonly Term Worth = new(
        "worth",
        "What the far vertices after u add to the sum of weight times reach, if the walk has reached A.",
        "worth(m,A) = 0",
        "worth(u,A) = blocked(A,u+1)*worth(u+1,A) + open(A,u+1)*(by_walk(u+1,A ∪ {u+1}) + worth(u+1,A ∪ {u+1}))"
    );

    public static readonly Term ByWalk = new(
        "by_walk",
        "The derivative of the sum of weight times reach by walk(u,A), for the last vertex u of A.",
        "by_walk(u,A) = weight(min[a ∈ A] a,w+1)*Σ[{w+1} ⊆ B ⊆ {m+1..w+1}] walkBack(m+1,B)*leadsOn(u,B)*∏[v ∈ A, v < u] deadEnd(v,B)"
    );

    /// <summary>Each comes after the terms that its equations use.</summary>
    public static Term[] All =>
        [
            EdgeTerms.Into.Blocked,
            EdgeTerms.Into.Open,
            Walk,
            EdgeTerms.OutOf.Blocked,
            EdgeTerms.OutOf.Open,
            WalkBack,
            Fold,
            Cut,
            FoldOpen,
            Reach,
            WorthBack,
            ByWalk,
            Worth,
            Change,
        ];

    public static string[] OfCut => [.. Cut.Equations, .. Fold.Equations];

    public static string[] OfReach => [.. Reach.Equations, .. FoldOpen.Equations];

    public static string[] OfChange =>
        [.. ChainTerms.Weight.Equations, .. Change.Equations, .. WorthBack.Equations, .. Worth.Equations];
}
