namespace Precalc.Generator.Naming;

/// <summary>The quantities that lead from a split after vertex m to the beliefs of each vertex up to m.</summary>
internal static class VertexTerms
{
    public static readonly Term Plausibility = new(
        "visitPlausibility",
        "The plausibility that the path visits vertex t, before it is divided by Z. A vertex after m has that of its mirror image, in the graph with the order of all vertices reversed.",
        "visitPlausibility(t) = reached(t)*worth(t,{t})"
    );

    public static readonly Term Support = new(
        "visitSupport",
        "The support that the path visits vertex t: the vertex fires, or the vertices that fire need it.",
        "visitSupport(t) = p(t)*visitPlausibility(t) + (1 - p(t))*needed(t)"
    );

    public static readonly Term Reached = new(
        "reached",
        "The probability that there is no conflict before vertex t, and none if t fires.",
        "reached(t) = noneFired(t-1) + allJoined(t)"
    );

    public static readonly Term Needed = new(
        "needed",
        "The probability that there is no conflict if t is quiet, but would be one if no route could pass t.",
        "needed(t) = Σ[A ⊆ {1..t-1}] joined(t,A)*gain(t,A)"
    );

    public static readonly Term Gain = new(
        "gain",
        "What the set A gains if it also has vertex t.",
        "gain(t,A) = worth(t,A ∪ {t}) - worth(t,A)"
    );

    public static readonly Term Worth = new(
        "worth",
        "The probability that the vertices after t add no conflict, if a consistent path can end at just the vertices of A. Where the difference would lose digits, the code takes noneFiredBack(m+1) + foldOpen(m+1,A,{}).",
        "worth(m,A) = clearBack(m+1) - fold(m+1,A,{})",
        "worth(t,A) = (1 - p(t+1))*worth(t+1,A) + open(A,t+1)*((1 - p(t+1))*gain(t+1,A) + p(t+1)*worth(t+1,{t+1}))"
    );

    public static Term[] All => [Plausibility, Support, Reached, Needed, Gain, Worth, .. SplitTerms.All];

    public static string[] OfEachSet => [.. Gain.Equations, .. Needed.Equations, Worth.Equations[1]];

    public static string OfCrossing(bool isOpen) =>
        isOpen ? "worth(m,A) = noneFiredBack(m+1) + foldOpen(m+1,A,{})" : Worth.Equations[0];
}
