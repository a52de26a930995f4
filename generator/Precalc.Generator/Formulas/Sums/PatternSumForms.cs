using Precalc.Generator.Formulas.Parts;
using Precalc.Generator.Formulas.Sheets;

namespace Precalc.Generator.Formulas.Sums;

/// <summary>
/// The counterpart of <see cref="SumForms"/> for the paths through R that avoid F. If no vertex is avoided, F is not
/// mentioned.
/// </summary>
internal sealed class PatternSumForms(PathPattern pattern)
{
    private const string Ends = "Vertices 0 and n+1 stand for the start and the end.";

    private static readonly Equation[] OpenEnds = [new("q(0,t)", "0"), new("q(t,n+1)", "0")];

    private bool AvoidsAny => !pattern.Avoiding.IsEmpty;

    private string AvoidedAreQuiet => AvoidsAny ? "*∏[t ∈ F] (1 - p(t))" : "";

    private string EachEarlier => $"Σ[0 ≤ a < b{NotAvoided("a")}]";

    private string EachBetween => $"∏[a < t < b{NotAvoided("t")}]";

    public SumForm Plausibility()
    {
        Quantity possible = Quantity.Possible.In(pattern);
        Quantity cut = AvoidsAny ? Quantity.CutAvoiding : Quantity.Cut;
        string arrival = $"{EachEarlier} possible(a)*(1 - {cut.Name}(a,b))*{EachBetween} (1 - visit(t))";
        return new(
            $"possible(n+1){AvoidedAreQuiet}",
            [
                new(
                    possible,
                    possible.Explain("b"),
                    new("possible(0)", "1"),
                    new("possible(b)", $"visit(b)*{arrival}", "b > 0")
                ),
                new(
                    Quantity: null,
                    "The probability that vertex t must be visited.",
                    new Equation("visit(t)", "1", "t ∈ R ∪ {n+1}"),
                    new Equation("visit(t)", "p(t)", "t ∉ R ∪ {n+1}")
                ),
                SumForms.Cut(cut, remark: ""),
                SumForms.Blocked,
                new(Quantity: null, Ends, OpenEnds),
            ]
        );
    }

    public SumForm Support()
    {
        Quantity forced = Quantity.Forced.In(pattern);
        string arrival = $"{EachEarlier} forced(a)*fits(a,b)*{EachBetween} (1 - p(t))";
        return new(
            $"forced(n+1){AvoidedAreQuiet}",
            [
                new(forced, forced.Explain("b"), new("forced(0)", "1"), new("forced(b)", $"p(b)*{arrival}", "b > 0")),
                new(
                    Quantity.Fits,
                    $"{Quantity.Fits.Explain("a", "b")} Open edges reach the set A, and its part D also against the pattern.",
                    new Equation(
                        "fits(a,b)",
                        "Σ[{a,b} ⊆ A ⊆ {a..b}] Σ[D ⊆ A ∖ {a,b}] ∏[a < t < b, t ∉ A] blocked(A,t)"
                            + "*∏[t ∈ D] (1 - sound(A,D,t))*∏[t ∈ A ∖ D, t > a] (sound(A,D,t) - blocked(A,t))"
                    )
                ),
                Sound(),
                SumForms.Blocked,
                new(Quantity: null, Ends, [new("p(n+1)", "1"), .. OpenEnds]),
            ]
        );
    }

    private Definition Sound()
    {
        Equation[] intoAvoided = AvoidsAny ? [new("sound(A,D,t)", "blocked(A,t)", "t ∈ F")] : [];
        return new(
            Quantity: null,
            "The probability that every step to t that would break the pattern is blocked.",
            [
                .. intoAvoided,
                new("sound(A,D,t)", "blocked(D,t)*∏[u ∈ A ∖ D, u < required(t)] q(u,t)", AvoidsAny ? "t ∉ F" : null),
                new("required(t)", "max[r ∈ R ∪ {0}, r < t] r"),
            ]
        );
    }

    private string NotAvoided(string vertex) => AvoidsAny ? $", {vertex} ∉ F" : "";
}
