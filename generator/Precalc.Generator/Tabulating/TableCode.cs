using Precalc.Generator.Loops;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Tabulating;

/// <summary>The loops of all paths, in one form.</summary>
/// <param name="Plan">What they were expanded from.</param>
/// <param name="Routine">The routine, with its stages.</param>
/// <param name="WorkLength">The numbers in its work area.</param>
internal sealed record TableCode(TablePlan Plan, Routine Routine, int WorkLength)
{
    public static TableCode Expand(EvaluatorShape shape, TablePlan plan)
    {
        var area = new WorkArea("work", plan.Form);
        Routine routine = new TableRoutine(shape, plan, area).Record();
        return new TableCode(plan, routine, area.Length);
    }
}
