using Precalc.Generator.Expansion;
using Precalc.Generator.Requests;

namespace Precalc.Generator.Planning;

/// <summary>Decides whether an evaluator is expanded in full, or split into loops and codelets.</summary>
internal static class Planner
{
    /// <summary>A smaller graph does not fill the lanes.</summary>
    private const int FewestVerticesToSplit = 8;

    /// <summary>Beyond this a batch is no faster than its scenarios one by one.</summary>
    private const int MostVerticesAcrossScenarios = 16;

    /// <summary>Beside a larger table of all paths, k and Z take a small share of the time.</summary>
    private const int MostVerticesForLongSplit = 10;

    /// <summary>A plan for each form, or none if the evaluator is to be expanded in full.</summary>
    public static FormPlan[] Plan(EvaluatorShape shape)
    {
        int n = shape.VertexCount;
        if (n < FewestVerticesToSplit || !SizeLimits.AllowsSplit(shape) || IsShorterInFull(shape))
        {
            return [];
        }

        IEnumerable<VectorForm> ofBatch = n <= MostVerticesAcrossScenarios ? VectorForm.OfBatch : [];
        return [.. VectorForm.OfOneScenario.Concat(ofBatch).Select(PlanOf)];

        FormPlan PlanOf(VectorForm form)
        {
            var split = SplitPlan.For(n, form);
            if (!SizeLimits.IsAllPathsAlone(shape))
            {
                return new FormPlan(split, Table: null);
            }

            return new FormPlan(n <= MostVerticesForLongSplit ? split : split.Shortened(), TablePlan.For(n, form));
        }
    }

    /// <summary>
    /// Fixed masses can leave few sets possible, which only the full expansion notices. The split takes 2^n operations
    /// all the same, but runs them at least twice as fast.
    /// </summary>
    private static bool IsShorterInFull(EvaluatorShape shape)
    {
        if (
            shape.FixedMasses.Count == 0
            || (shape.HasAllPaths && shape.VertexCount > SizeLimits.MaxVerticesForAllPathsInFull)
        )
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

/// <summary>The plan of one form of vector.</summary>
/// <param name="Split">That of k and Z.</param>
/// <param name="Table">That of all paths, or null if the rows are expanded in full.</param>
internal sealed record FormPlan(SplitPlan Split, TablePlan? Table);
