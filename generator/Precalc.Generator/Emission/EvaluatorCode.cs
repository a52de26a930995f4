using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Generator.Splitting;
using Precalc.Generator.Tabulating;

namespace Precalc.Generator.Emission;

/// <summary>All the arithmetic of one evaluator.</summary>
/// <param name="Forms">What is in loops, for each form of vector. Empty if all is expanded in full.</param>
/// <param name="Kernels">What is expanded in full.</param>
internal sealed record EvaluatorCode(FormCode[] Forms, KernelSet Kernels)
{
    public bool IsSplit => Forms.Length > 0;

    public bool HasTableInLoops => IsSplit && Forms[0].Table is not null;

    public static EvaluatorCode Expand(GenerationRequest request)
    {
        FormCode[] forms = [.. Planner.Plan(request.Shape).Select(plan => FormCode.Expand(request.Shape, plan))];
        var kernels = KernelSet.Expand(
            request.Shape,
            request.HasGradient,
            withTotals: forms.Length == 0,
            withTable: Array.TrueForAll(forms, form => form.Table is null)
        );
        SizeLimits.CheckOperations(kernels.Operations);
        return new EvaluatorCode(forms, kernels);
    }
}

/// <summary>The routines of one form of vector.</summary>
/// <param name="Plan">What they were expanded from.</param>
/// <param name="Split">Those of k and Z.</param>
/// <param name="Table">That of all paths, if it is in loops.</param>
/// <param name="TableLength">The numbers in its work area.</param>
internal sealed record FormCode(FormPlan Plan, SplitRoutines Split, Routine? Table, int TableLength)
{
    public long TableOperations => Table?.Operations ?? 0;

    public static FormCode Expand(EvaluatorShape shape, FormPlan plan)
    {
        var area = new WorkArea("work", plan.Split.Form);
        Routine? table = plan.Table is null ? null : new TableRoutine(shape, plan.Table, area).Record();
        return new FormCode(plan, SplitRoutines.Expand(shape, plan.Split), table, area.Length);
    }
}
