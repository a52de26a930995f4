using Precalc.Generator.Expansion;
using Precalc.Generator.Requests;

namespace Precalc.Generator.Planning;

/// <summary>Decides whether k and Z are expanded in full, or split into loops and codelets.</summary>
internal static class Planner
{
    /// <summary>A smaller graph does not fill the lanes.</summary>
    private const int FewestVerticesToSplit = 8;

    /// <summary>Beyond this a batch is no faster than its scenarios one by one.</summary>
    private const int MostVerticesAcrossScenarios = 16;

    /// <summary>A plan for each form, or none if the evaluator is to be expanded in full.</summary>
    public static SplitPlan[] Plan(EvaluatorShape shape)
    {
        int n = shape.VertexCount;
        if (n < FewestVerticesToSplit || !SizeLimits.AllowsSplit(shape) || IsShorterInFull(shape))
        {
            return [];
        }

        IEnumerable<VectorForm> ofBatch = n <= MostVerticesAcrossScenarios ? VectorForm.OfBatch : [];
        return [.. VectorForm.OfOneScenario.Concat(ofBatch).Select(form => SplitPlan.For(n, form))];
    }

    /// <summary>
    /// Fixed masses can leave few sets possible, which only the full expansion notices. The split takes 2^n operations
    /// all the same, but runs them at least twice as fast.
    /// </summary>
    private static bool IsShorterInFull(EvaluatorShape shape)
    {
        if (shape.FixedMasses.Count == 0)
        {
            return false;
        }

        try
        {
            long breakEven = 1L << (shape.VertexCount - 1);
            long mostForBoth = SizeLimits.MaxOperations / 2;
            return KernelSet.ExpandConflict(shape).Operations <= Math.Min(breakEven, mostForBoth);
        }
        catch (LimitExceededException)
        {
            return false;
        }
    }
}
