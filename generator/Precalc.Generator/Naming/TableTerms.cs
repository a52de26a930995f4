namespace Precalc.Generator.Naming;

/// <summary>The quantities of the table of all paths. S is any set, A one of low vertices, and H one of high vertices.</summary>
internal static class TableTerms
{
    public static readonly Term Support = new(
        "support",
        "The normalised support of the path S. Its part A has the low vertices, up to vertex l, and its part H the high ones.",
        "support(S) = 0 for S = {}",
        "support(S) = y(S)*end(lastOf(S))*plausibility(S)"
    );

    public static readonly Term Plausibility = new(
        "plausibility",
        "The normalised plausibility of the path S.",
        "plausibility(S) = head(l,S)*gap(l,n+1) for highOf(S) = {}",
        "plausibility(S) = entering(lowOf(S),firstOf(highOf(S)))*tail(highOf(S))"
    );

    public static readonly Term Y = new(
        "y",
        "The probability that the last vertex of S fires, and that no way there is consistent other than S. This is y(last) of any path.",
        "y(S) = start(firstOf(S)) for restOf(S) = {}",
        "y(S) = Σ[a ∈ S, a < lastOf(S)] y(S ∩ {1..a})*piece(S ∩ {a..n})"
    );

    public static readonly Term Start = new(
        "start",
        "The probability that t fires, and that no open step leads to it.",
        "start(t) = p(t)*blocked({1..t-1},t)"
    );

    public static readonly Term End = new(
        "end",
        "The probability that no open step leads on from t.",
        "end(t) = deadEnd(t,{t+1..n})"
    );

    public static readonly Term Piece = new(
        "piece",
        "The probability that after its first vertex only the last of S fires, and that S is the only open route between the two. This is piece(first,last) of any path.",
        "piece(S) = noDetour_from(2,S)*opening(S ∖ {lastOf(S)},lastOf(S))*p(lastOf(S)) for highOf(S) = {}",
        "piece(S) = noDetour_from(2,S)*highPiece(S) for lowOf(S) = {}",
        "piece(S) = noDetour_from(2,S)*opening(lowOf(S),firstOf(highOf(S)))*beyond(lowOf(S),highOf(S))"
    );

    public static readonly Term NoDetour = new(
        "noDetour_from",
        "The probability that no open route leaves S and joins it again by way of the vertices from t on.",
        "noDetour_from(t,S) = 1 for t > n-1",
        "noDetour_from(t,S) = noDetour_from(t+1,S) for t ∈ S",
        "noDetour_from(t,S) = blocked(S,t)*noDetour_from(t+1,S) + open(S,t)*deadEnd(t,S)*noDetour_from(t+1,S ∪ {t})"
    );

    public static readonly Term Stays = new(
        "stays",
        "The first factor in noDetour_from for a low vertex t. One line serves the lanes that have t and those that lack it.",
        "stays(t,A) = 1 for t ∈ A",
        "stays(t,A) = blocked(A,t)"
    );

    public static readonly Term Leak = new(
        "leak",
        "The second factor in noDetour_from for a low vertex t, except for deadEnd(t,H).",
        "leak(t,A) = 0 for t ∈ A",
        "leak(t,A) = open(A,t)*deadEnd(t,A)"
    );

    public static readonly Term Skips = new(
        "skips",
        "The probability that the steps to t that skip a vertex of A are blocked.",
        "skips(A,t) = blocked(A ∖ {lastOf(A)},t)"
    );

    public static readonly Term Inner = new(
        "inner",
        "The factors among the vertices of A in a piece that goes on after them: none but the first fires, and none is skipped.",
        "inner(A) = 1 for restOf(A) = {}",
        "inner(A) = opening(A ∖ {lastOf(A)},lastOf(A))*(1 - p(lastOf(A)))"
    );

    public static readonly Term Opening = new(
        "opening",
        "The factors of a piece that starts with A and goes on to t.",
        "opening(A,t) = inner(A)*skips(A,t)"
    );

    public static readonly Term Beyond = new(
        "beyond",
        "The factors of the piece A ∪ H from the first vertex of H on.",
        "beyond(A,H) = across(A,restOf(H))*closing(H)"
    );

    public static readonly Term Across = new(
        "across",
        "The probability that every step from A to H is blocked.",
        "across(A,H) = ∏[v ∈ H] blocked(A,v)"
    );

    public static readonly Term Closing = new(
        "closing",
        "The factors among the vertices of H in a piece that starts before them.",
        "closing(H) = role(H) for restOf(H) = {}",
        "closing(H) = role(H)*highPiece(H)"
    );

    public static readonly Term Role = new(
        "role",
        "In a piece that starts before H, the first vertex of H fires if it is the last, and is quiet otherwise.",
        "role(H) = p(firstOf(H)) for restOf(H) = {}",
        "role(H) = 1 - p(firstOf(H))"
    );

    public static readonly Term HighPiece = new(
        "highPiece",
        "The factors of the piece H itself, but for its detours.",
        "highPiece(H) = deadEnd(firstOf(H),restOf(restOf(H)))*closing(restOf(H))"
    );

    public static readonly Term Head = new(
        "head",
        "The factors of the vertices up to t in the plausibility of a path that starts with A. The driver gives scale, which is 1/Z.",
        "head(t,A) = scale for t = 0",
        "head(t,A) = head(t-1,A)*(1 - p(t)) for t ∉ A",
        "head(t,A) = head(t-1,A ∖ {t})*step(A ∖ {t},t)"
    );

    public static readonly Term Step = new(
        "step",
        "The probability that the step from the last vertex of A to t is open.",
        "step(A,t) = 1 for A = {}",
        "step(A,t) = 1 - q(lastOf(A),t)"
    );

    public static readonly Term Entering = new(
        "entering",
        "The factors of a plausibility up to the path's first high vertex t.",
        "entering(A,t) = head(l,A)*gap(l,t)*step(A,t)"
    );

    public static readonly Term Tail = new(
        "tail",
        "The factors of a plausibility from the first vertex of H on.",
        "tail(H) = leap(firstOf(H),n+1) for restOf(H) = {}",
        "tail(H) = leap(firstOf(H),firstOf(restOf(H)))*tail(restOf(H))"
    );

    public static readonly Term Leap = new(
        "leap",
        "The probability that a path may step from a straight to b.",
        "leap(a,b) = gap(a,b) for b > n",
        "leap(a,b) = gap(a,b)*(1 - q(a,b))"
    );

    public static readonly Term Gap = new(
        "gap",
        "The probability that no vertex between a and b fires.",
        "gap(a,b) = ∏[a < t < b] (1 - p(t))"
    );

    private static readonly Term Parts = new(
        "firstOf",
        "The first and last vertex of a set, the set without its first, and its low and high parts.",
        "firstOf(S) = 0 for S = {}",
        "firstOf(S) = min[v ∈ S] v",
        "lastOf(S) = 0 for S = {}",
        "lastOf(S) = max[v ∈ S] v",
        "restOf(S) = S ∖ {firstOf(S)}",
        "lowOf(S) = S ∩ {1..l}",
        "highOf(S) = S ∖ {1..l}"
    );

    public static Term[] All =>
        [
            Support,
            Plausibility,
            Y,
            Start,
            End,
            Piece,
            NoDetour,
            Stays,
            Leak,
            Skips,
            Inner,
            Opening,
            Beyond,
            Across,
            Closing,
            Role,
            HighPiece,
            Head,
            Step,
            Entering,
            Tail,
            Leap,
            Gap,
            EdgeTerms.Into.Blocked,
            EdgeTerms.Into.Open,
            EdgeTerms.OutOf.Blocked,
            Parts,
        ];
}
