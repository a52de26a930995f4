using Precalc.Generator.Differentiating;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Generator.Splitting;
using Precalc.Generator.Tabulating;
using Precalc.Generator.Windows;

namespace Precalc.Generator.Emission;

/// <summary>The plan of an evaluator in words, for the header of its source and for its formulas.md.</summary>
internal static class PlanText
{
    public const string Introduction =
        "The operations executed for one scenario, by section. A multiply-add counts once, and a vector once for each lane.";

    public const string IntroductionOfWindow =
        "The operations executed for one report, by routine. A multiply-add counts once.";

    public static string WhatToReadOfWindow => WhatToRead([VectorForm.OneReport.Name, VectorForm.OfWindow[0].Name]);

    public static string WhatToRead(EvaluatorCode code)
    {
        string[] expanded = code.Kernels.All.Length > 0 ? [FormSource.OfExpansions] : [];
        return WhatToRead([.. expanded, .. code.Forms.Take(1).Select(loops => loops.Form.Name)]);
    }

    public static IEnumerable<string> Lines(WindowCode code)
    {
        WindowPlan plan = code.Plan;
        string loops =
            plan.LoopLevels.Length == 0
                ? "At this width the sums are written out"
                : $"Loops pass {string.Join(" + ", plan.LoopLevels)} near vertices";
        return
        [
            $"{loops}. A codelet folds up to vertex m = {plan.FarCount}, for {1 << plan.SideBySide} of the sets B at a time.",
            .. code
                .Routines.Select(routine => routine.Name)
                .Distinct()
                .Select(name => $"{name}: {code.Operations(name)}"),
        ];
    }

    public static IEnumerable<string> Lines(EvaluatorCode code) =>
        [
            .. code.Kernels.All.Select(kernel => $"{kernel.Kind}, expanded in full: {kernel.Operations}"),
            .. code.Forms.SelectMany(OfForm),
        ];

    private static string WhatToRead(string[] classes) =>
        $"Read the {(classes.Length > 1 ? "classes" : "class")} {string.Join(" and ", classes)}. "
        + "Any other class has the same sums again, for other vectors.";

    private static IEnumerable<string> OfForm(FormCode code)
    {
        VectorForm form = code.Form;
        yield return $"{form.Name}, with {(form.IsAcrossScenarios ? "a scenario in each lane" : $"{form.Lanes} sets in a vector")}:";
        if (code.Split is SplitRoutines split)
        {
            SplitPlan plan = split.Plan;
            string again = form.IsAcrossScenarios
                ? ""
                : $", and {Routine.OperationsOf(split.Second)} more if Z is summed again";
            yield return $"  Split after vertex {plan.Left}, with {plan.GroupCount} x {1 << plan.GroupBits} vectors on the left, "
                + $"and the right folded {string.Join(" + ", plan.Folds)} vertices at a time: {Routine.OperationsOf(split.First)}{again}";
        }

        if (code.Table is TableCode table)
        {
            yield return $"  Table in blocks of {table.Plan.LowCount} vertices, after passes of "
                + $"{string.Join(" + ", table.Plan.Passes)}: {table.Routine.Operations}";
        }

        if (code.Vertices is VertexCode vertices)
        {
            yield return $"  Vertices 1 to {vertices.Plan.Left}, and again for the mirrored graph: 2 x {vertices.Routine.Operations}";
        }

        if (code.Gradient is GradientRoutines gradient)
        {
            yield return $"  Gradient split after vertex {gradient.Plan.Left}: {gradient.Operations(ofNormalizer: false)} for k, "
                + $"and {gradient.Operations(ofNormalizer: true)} for Z";
        }
    }
}
