using Precalc.Generator.Differentiating;
using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Generator.Splitting;
using Precalc.Generator.Tabulating;

namespace Precalc.Generator.Emission;

/// <summary>The loops of one form of vector. Any that the plan lacks is null.</summary>
/// <param name="Form">The vectors.</param>
/// <param name="Split">The loops of k and Z.</param>
/// <param name="Table">The loops of all paths.</param>
/// <param name="Vertices">The loops of the beliefs of the vertices.</param>
/// <param name="Gradient">The loops of the derivatives of k and Z.</param>
internal sealed record FormCode(
    VectorForm Form,
    SplitRoutines? Split,
    TableCode? Table,
    VertexCode? Vertices,
    GradientRoutines? Gradient
)
{
    public IEnumerable<Routine> Routines =>
        [
            .. Split?.First ?? [],
            .. Split?.Second ?? [],
            .. new[] { Table?.Routine, Vertices?.Routine }.OfType<Routine>(),
            .. Gradient?.Routines ?? [],
        ];

    public static FormCode Expand(EvaluatorShape shape, EvaluatorPlan plan, VectorForm form)
    {
        int n = shape.VertexCount;
        return new FormCode(
            form,
            plan.IsSplit && Has(KernelKind.Conflict) ? ExpandSplit() : null,
            plan.HasTableInLoops && Has(KernelKind.Table) ? TableCode.Expand(shape, TablePlan.For(n, form)) : null,
            plan.Vertices == VertexWay.Loops && !form.IsAcrossScenarios
                ? VertexCode.Expand(SplitPlan.ForVertices(n, form))
                : null,
            plan.HasGradientInLoops && !form.IsAcrossScenarios
                ? GradientRoutines.Expand(GradientPlan.For(n, form))
                : null
        );

        bool Has(KernelKind kind) => !form.IsAcrossScenarios || plan.HasLanes(kind);

        SplitRoutines ExpandSplit()
        {
            // The graph of a piece has other masses in the places of the fixed ones.
            EvaluatorShape ofLoops = plan.FewestLeftOut is null ? shape : new EvaluatorShape(n, allPaths: false);
            var split = SplitPlan.For(n, form);
            return SplitRoutines.Expand(ofLoops, plan.Totals == TotalsWay.ShortLoops ? split.Shortened() : split);
        }
    }
}
