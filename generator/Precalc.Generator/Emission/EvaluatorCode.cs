using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Generator.Splitting;

namespace Precalc.Generator.Emission;

/// <summary>All the arithmetic of one evaluator.</summary>
/// <param name="Splits">k and Z in each form, or nothing if they are among the kernels.</param>
/// <param name="Kernels">What is expanded in full.</param>
internal sealed record EvaluatorCode(SplitRoutines[] Splits, KernelSet Kernels)
{
    public bool IsSplit => Splits.Length > 0;

    public static EvaluatorCode Expand(GenerationRequest request)
    {
        SplitRoutines[] splits =
        [
            .. Planner.Plan(request.Shape).Select(plan => SplitRoutines.Expand(request.Shape, plan)),
        ];
        var kernels = KernelSet.Expand(request.Shape, request.HasGradient, withTotals: splits.Length == 0);
        SizeLimits.CheckOperations(kernels.Operations);
        return new EvaluatorCode(splits, kernels);
    }
}
