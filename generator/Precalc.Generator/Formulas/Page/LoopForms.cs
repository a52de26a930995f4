using Precalc.Generator.Formulas.Parts;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Formulas.Sums;

namespace Precalc.Generator.Formulas.Page;

/// <summary>The forms in which emitted code sums k, Z and the detours. The tests evaluate them as they are printed.</summary>
internal static class LoopForms
{
    public static Paragraph[] Butterflies { get; } =
    [
        new(
            "The probability that no open route leaves S and joins it again by way of the vertices from t on. For a piece S "
                + "of a path, noDetour is noDetour_from(2,S). One table serves all S, and each t is a pass over it.",
            new Equation("noDetour_from(t,S)", "1", "t > n-1"),
            new Equation("noDetour_from(t,S)", "noDetour_from(t+1,S)", "t < n, t ∈ S"),
            new Equation(
                "noDetour_from(t,S)",
                "blocked(S,t)*noDetour_from(t+1,S) + (1 - blocked(S,t))*noDetour_from(t+1,S ∪ {t})*∏[v ∈ S, v > t] q(t,v)",
                "t < n, t ∉ S"
            )
        ),
    ];

    private static Paragraph[] LeftHalf { get; } =
    [
        new(
            "The probability that some vertex up to t fires, and that a consistent path can end at just the vertices of A.",
            new Equation("ends(t,A)", "0", "A = {}"),
            new Equation("ends(t,A)", "z(t)", "A = {t}"),
            new Equation("ends(t,A)", "(1 - p(t))*ends(t-1,A)*blocked(A,t)", "t ∉ A, A ≠ {}"),
            new Equation("ends(t,A)", "(1 - p(t))*ends(t-1,A ∖ {t})*(1 - blocked(A,t))", "t ∈ A, A ≠ {t}")
        ),
        new(
            Quantity.Z.Explain("t"),
            new Equation("z(t)", "p(t)*(∏[1 ≤ u < t] (1 - p(u)) + Σ[A ⊆ {1..t-1}] ends(t-1,A)*(1 - blocked(A,t)))")
        ),
        new(
            "The conflict among vertices 1 to b.",
            new Equation("conflict_upto(b)", "Σ[1 ≤ t ≤ b] p(t)*Σ[A ⊆ {1..t-1}] ends(t-1,A)*blocked(A,t)")
        ),
        SumForms.Blocked.Paragraph,
    ];

    private static Paragraph RightHalf { get; } =
        new(
            "The same from vertex n backward.",
            new Equation("starts(t,B)", "0", "B = {}"),
            new Equation("starts(t,B)", "zBack(t)", "B = {t}"),
            new Equation("starts(t,B)", "(1 - p(t))*starts(t+1,B)*deadEnd(t,B)", "t ∉ B, B ≠ {}"),
            new Equation("starts(t,B)", "(1 - p(t))*starts(t+1,B ∖ {t})*(1 - deadEnd(t,B))", "t ∈ B, B ≠ {t}"),
            new Equation(
                "zBack(t)",
                "p(t)*(∏[t < v ≤ n] (1 - p(v)) + Σ[B ⊆ {t+1..n}] starts(t+1,B)*(1 - deadEnd(t,B)))"
            ),
            new Equation("conflict_from(a)", "Σ[a ≤ t ≤ n] p(t)*Σ[B ⊆ {t+1..n}] starts(t+1,B)*deadEnd(t,B)"),
            new Equation("deadEnd(t,B)", "∏[v ∈ B, v > t] q(t,v)")
        );

    public static Paragraph[] Normalizer(int vertexCount) =>
        [
            new(
                Explanation: null,
                new Equation("Z", "∏[1 ≤ t ≤ n] (1 - p(t)) + Σ[1 ≤ a ≤ n] z(a)*∏[a < t ≤ n] (1 - p(t))")
            )
            {
                List = [new("n", $"{vertexCount}")],
            },
            new(
                Quantity.Z.Explain("b"),
                new Equation(
                    "z(b)",
                    "p(b)*(∏[1 ≤ t < b] (1 - p(t)) + Σ[1 ≤ a < b] z(a)*reach(a,b)*∏[a < t < b] (1 - p(t)))"
                )
            ),
            new(
                "The probability that an open route leads from a to b. The code sums it without a difference.",
                new Equation("reach(a,b)", "1 - cut(a,b)")
            ),
            SumForms.Cut(Quantity.Cut, remark: "").Paragraph,
            SumForms.Blocked.Paragraph,
        ];

    public static Paragraph[] Split(int vertexCount, int left) =>
        [
            new(
                "The left half ends at vertex m. The plan has the m of each class.",
                new Equation("k", "conflict_upto(m) + (1 - conflict_upto(m))*conflict_from(m+1) + crossing"),
                new Equation("Z", "(1 - conflict_upto(m))*(1 - conflict_from(m+1)) - crossing")
            )
            {
                List = [new("n", $"{vertexCount}"), new("m", $"{left}")],
            },
            new(
                "The probability that a vertex fires in each half, that both are consistent, and that no open step joins them.",
                new Equation("crossing", "Σ[A ⊆ {1..m}] Σ[B ⊆ {m+1..n}] ends(m,A)*starts(m+1,B)*∏[v ∈ B] blocked(A,v)")
            ),
            new(
                "The same where one does. Z is also this, plus the probability that one half is consistent and nothing fires in the other.",
                new Equation(
                    "passing",
                    "Σ[A ⊆ {1..m}] Σ[B ⊆ {m+1..n}] ends(m,A)*starts(m+1,B)*(1 - ∏[v ∈ B] blocked(A,v))"
                )
            ),
            .. LeftHalf,
            RightHalf,
        ];
}
