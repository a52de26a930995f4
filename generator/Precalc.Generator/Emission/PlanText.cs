using Precalc.Generator.Differentiating;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Emission;

/// <summary>The plan of an evaluator in words, for the header of its source and for its formulas.md.</summary>
internal static class PlanText
{
    public const string Introduction =
        "The operations executed for one scenario, by section. A multiply-add counts once, and a vector once for each lane.";

    public static IEnumerable<string> Lines(EvaluatorCode code) =>
        [
            .. code.Forms.SelectMany(OfForm),
            .. code.Gradients.SelectMany(OfGradient),
            .. code.Kernels.All.Select(kernel => $"{kernel.Name}, expanded in full: {kernel.Operations}"),
        ];

    private static IEnumerable<string> OfForm(FormCode form)
    {
        SplitPlan plan = form.Split.Plan;
        string lanes = plan.Form.IsAcrossScenarios ? "a scenario in each lane" : $"{plan.Form.Lanes} sets in a vector";
        yield return $"{plan.Form.Name}: split after vertex {plan.Left}, {lanes}, {plan.GroupCount} x {1 << plan.GroupBits} "
            + $"vectors on the left, the right folded {string.Join(" + ", plan.Folds)} vertices at a time.";

        string again = $", and {SplitSource.Operations(form.Split.Second)} more if Z is summed again";
        yield return $"  k and Z: {SplitSource.Operations(form.Split.First)}{(plan.Form.IsAcrossScenarios ? "" : again)}";

        if (form.Plan.Table is TablePlan table)
        {
            yield return $"  All paths, in blocks of {table.LowCount} vertices, after passes of "
                + $"{string.Join(" + ", table.Passes)}: {form.TableOperations}";
        }
    }

    private static IEnumerable<string> OfGradient(GradientRoutines gradient)
    {
        GradientPlan plan = gradient.Plan;
        yield return $"{plan.Form.GradientName}: split after vertex {plan.Left}, {plan.Form.Lanes} sets in a vector, "
            + $"{plan.LowBits} vertices of the right unrolled.";
        yield return $"  The derivatives of k: {gradient.Operations(ofNormalizer: false)}. "
            + $"Those of Z: {gradient.Operations(ofNormalizer: true)}";
    }
}
