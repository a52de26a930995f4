using Precalc.Generator.Formulas.Parts;
using Precalc.Generator.Formulas.Sheets;

namespace Precalc.Generator.Formulas.Sums;

/// <summary>The formulas of the conflict and of paths with Σ and ∏, which are the same for every n.</summary>
/// <remarks>
/// A set A is the vertices that open edges reach. Since edges lead forward, whether t is reached depends only on the part
/// of A before it, so the probability of A is a product with a factor for each vertex. The tests parse and evaluate what
/// is written here.
/// </remarks>
internal static class SumForms
{
    private const string IsReached = "Each term is for one set A of the vertices that open edges reach.";

    private const string OfPath = "∏[1 ≤ t ≤ n, t ∉ S] (1 - p(t))*∏[t ∈ S, t < last] (1 - q(t,next(t)))";

    public static readonly Definition Blocked = new(
        Quantity: null,
        "The probability that every step to t from a vertex of A is blocked.",
        new Equation("blocked(A,t)", "∏[u ∈ A, u < t] q(u,t)")
    );

    private static readonly Equation Next = new("next(t)", "min[v ∈ S, v > t] v");

    public static SumForm Conflict { get; } =
        new(
            "Σ[1 ≤ i < j ≤ n] k(i,j)",
            [
                new(
                    Quantity: null,
                    $"Each term is one of the paper's k_ij (§6.3.1). {Quantity.ConflictTerm.Explain("i", "j")}",
                    new Equation("k(i,j)", "z(i)*p(j)*cut(i,j)*∏[i < t < j] (1 - p(t))")
                ),
                new(
                    Quantity.Z,
                    Quantity.Z.Explain("b"),
                    new Equation(
                        "z(b)",
                        "p(b)*(∏[1 ≤ t < b] (1 - p(t)) + Σ[1 ≤ a < b] z(a)*(1 - cut(a,b))*∏[a < t < b] (1 - p(t)))"
                    )
                ),
                Cut(Quantity.Cut, "Segments of one length differ only in the numbers of their vertices (§6.3.2)."),
                Blocked,
            ]
        );

    public static SumForm PlausibilityOfPath { get; } =
        new(OfPath, [new(Quantity: null, "The vertex of the path after t.", Next)]);

    public static SumForm SupportOfPath { get; } =
        new(
            "Pls*(S)*y(last)*∏[last < t ≤ n] q(last,t)",
            [
                new(Quantity.Plausibility, Quantity.Plausibility.Explain(), new Equation("Pls*(S)", OfPath), Next),
                new(
                    Quantity.Y,
                    Quantity.Y.Explain("b", "the path"),
                    new Equation("y(first)", "p(first)*∏[1 ≤ t < first] q(t,first)"),
                    new Equation("y(b)", "Σ[a ∈ S, a < b] y(a)*piece(a,b)", "b > first")
                ),
                new(
                    Quantity.Piece,
                    Quantity.Piece.Explain("a", "b", "the path from a to b"),
                    new Equation(
                        "piece(a,b)",
                        "p(b)*noDetour(a,b)*∏[t ∈ S, a < t < b] (1 - p(t))"
                            + "*∏[u ∈ S, a ≤ u < b] ∏[v ∈ S, next(u) < v ≤ b] q(u,v)"
                    )
                ),
                new(
                    Quantity.NoDetour,
                    $"{Quantity.NoDetour.Explain("a", "b", "the path from a to b")} {IsReached}",
                    new Equation(
                        "noDetour(a,b)",
                        "Σ[S ∩ {a..b} ⊆ A ⊆ {a..b}] ∏[a < t < b, t ∉ A] blocked(A,t)"
                            + "*∏[t ∈ A ∖ S] ((1 - blocked(A,t))*∏[v ∈ S, t < v ≤ b] q(t,v))"
                    )
                ),
                Blocked,
            ]
        );

    public static Definition Cut(Quantity cut, string remark)
    {
        bool avoids = cut == Quantity.CutAvoiding;
        return new(
            cut,
            $"{cut.Explain("a", "b")} {IsReached} {remark}",
            new Equation(
                $"{cut.Name}(a,b)",
                $"Σ[{{a}} ⊆ A ⊆ {{a..b-1}}{(avoids ? " ∖ F" : "")}] ∏[t ∈ A, t > a] (1 - blocked(A,t))"
                    + $"*∏[a < t ≤ b, t ∉ A{(avoids ? " ∪ F" : "")}] blocked(A,t)"
            )
        );
    }
}
