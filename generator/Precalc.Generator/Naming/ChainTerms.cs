namespace Precalc.Generator.Naming;

/// <summary>The quantities of a window's chain. In a name, a number is the distance d, and the report t is the loop's.</summary>
internal static class ChainTerms
{
    public static readonly Term Normalizer = new(
        "Z",
        "The probability that the n reports have no conflict, and the conflict k. An evaluator rescales as it goes, and gives ln Z.",
        "Z = clear(n)",
        "k = Σ[1 ≤ t ≤ n] added(t)"
    );

    public static readonly Term Clear = new(
        "clear",
        "The probability that there is no conflict up to report t.",
        "clear(t) = free(t) + Σ[1 ≤ d ≤ w] recent(t,d)"
    );

    public static readonly Term Recent = new(
        "recent",
        "The part of clear in which the last report that fired is report t + 1 - d.",
        "recent(t,d) = 0 for t < d",
        "recent(t,1) = p(t)*joined(t)",
        "recent(t,d) = (1 - p(t))*recent(t-1,d-1)"
    );

    public static readonly Term Free = new(
        "free",
        "The part of clear in which none of the last w reports has fired, so that no later step is in doubt.",
        "free(0) = 1",
        "free(t) = (1 - p(t))*(free(t-1) + recent(t-1,w))"
    );

    public static readonly Term Joined = new(
        "joined",
        "The probability that there is no conflict up to report t, given that t fires.",
        "joined(t) = free(t-1) + Σ[1 ≤ d ≤ w, d < t] recent(t-1,d)*reach(t-d,t)"
    );

    public static readonly Term Added = new(
        "added",
        "The conflict that report t adds (§6.3.1). Append returns it as a share of clear(t-1).",
        "added(t) = p(t)*Σ[1 ≤ d ≤ w, d < t] recent(t-1,d)*cut(t-d,t)"
    );

    public static readonly Term Onward = new(
        "onward",
        "The probability that the reports after t add no conflict, if the last report that fired is report t + 1 - d.",
        "onward(n,d) = 1",
        "onward(t,w) = (1 - p(t+1))*onwardFree(t+1) + ifFires(t+1)*reach(t+1-w,t+1)",
        "onward(t,d) = (1 - p(t+1))*onward(t+1,d+1) + ifFires(t+1)*reach(t+1-d,t+1)"
    );

    public static readonly Term OnwardFree = new(
        "onwardFree",
        "The probability that the reports after t add no conflict, if none of the last w reports has fired.",
        "onwardFree(n) = 1",
        "onwardFree(t) = (1 - p(t+1))*onwardFree(t+1) + ifFires(t+1)"
    );

    public static readonly Term IfFires = new(
        "ifFires",
        "The probability that report t fires, and that the later reports add no conflict.",
        "ifFires(t) = p(t)*onward(t,1)"
    );

    public static readonly Term Plausibility = new(
        "plausibility",
        "The plausibility that the path visits report t. Divide it by Z for the normalised value.",
        "plausibility(t) = joined(t)*onward(t,1)"
    );

    public static readonly Term Support = new(
        "support",
        "The support that the path visits report t. Either t fires, or every open route between the fired reports on each side passes through t. Divide it by Z for the normalised value.",
        "support(t) = joined(t)*ifFires(t) - Σ[t < b ≤ n, b < t+w] change(t,b)"
    );

    public static readonly Term Change = new(
        "change",
        "How the segments that end at report b would change Z, if no route could pass report t. It is never above 0.",
        "change(t,b) = Σ[1 ≤ a < t, b ≤ a+w] weight(a,b)*(cut(a,b) - cutWithout(a,b,t))"
    );

    public static readonly Term Weight = new(
        "weight",
        "The probability that the reports a and b fire and none between them, with no conflict outside that segment.",
        "weight(a,b) = recent(b-1,b-a)*ifFires(b)"
    );

    public static readonly Term Largest = new(
        "largest",
        "The largest plausibility of a path through the reports up to t (§6.1). Divide largest(n) by Z for the normalised value.",
        "largest(t) = max(bestFree(t), max[1 ≤ d ≤ w] best(t,d))"
    );

    public static readonly Term Best = new(
        "best",
        "The largest plausibility of a path through the reports up to t, if its last visit is to report t + 1 - d.",
        "best(t,d) = 0 for t < d",
        "best(t,1) = max(bestFree(t-1), max[1 ≤ d ≤ w, d < t] best(t-1,d)*(1 - q(t-d,t)))",
        "best(t,d) = (1 - p(t))*best(t-1,d-1)"
    );

    public static readonly Term BestFree = new(
        "bestFree",
        "The largest plausibility of a path through the reports up to t, if it visits none of the last w.",
        "bestFree(0) = 1",
        "bestFree(t) = (1 - p(t))*max(bestFree(t-1), best(t-1,w))"
    );

    public static readonly Term BestOn = new(
        "bestOn",
        "The largest factor that the reports after t can give to a plausibility, if the last visit is to report t + 1 - d.",
        "bestOn(n,d) = 1",
        "bestOn(t,w) = max((1 - p(t+1))*bestOnFree(t+1), visiting(t+1,w))",
        "bestOn(t,d) = max((1 - p(t+1))*bestOn(t+1,d+1), visiting(t+1,d))"
    );

    public static readonly Term BestOnFree = new(
        "bestOnFree",
        "The largest factor that the reports after t can give, if the path visits none of the last w reports.",
        "bestOnFree(n) = 1",
        "bestOnFree(t) = max((1 - p(t+1))*bestOnFree(t+1), bestOn(t+1,1))"
    );

    public static readonly Term Visiting = new(
        "visiting",
        "The largest factor from report t on, if the path steps to t from d reports before it.",
        "visiting(t,d) = (1 - q(t-d,t))*bestOn(t,1)"
    );

    public static Term[] OfConflict => [Normalizer, Clear, Recent, Free, Joined, Added];

    public static Term[] OfPlausibility => [Plausibility, Onward, OnwardFree, IfFires];

    public static Term[] OfSupport => [Support, Change, Weight];

    public static Term[] OfBestPath => [Largest, Best, BestFree, BestOn, BestOnFree, Visiting];

    public static string[] OfStepForward =>
        [.. Joined.Equations, .. Added.Equations, .. Recent.Equations[1..], Free.Equations[1]];

    public static string[] OfStepBack => [.. IfFires.Equations, .. Onward.Equations[1..], OnwardFree.Equations[1]];

    public static string[] OfBeliefs => [.. Plausibility.Equations, .. Support.Equations];

    public static string[] OfBestForward => [.. Best.Equations[1..], BestFree.Equations[1]];

    public static string[] OfBestBackward => [.. Visiting.Equations, .. BestOn.Equations[1..], BestOnFree.Equations[1]];
}
