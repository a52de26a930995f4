using Precalc.Generator.Expansion;
using Precalc.Generator.Requests;

namespace Precalc.Generator.Planning;

/// <summary>Decides what of an evaluator is expanded in full, and what is split into loops and codelets.</summary>
/// <remarks>
/// Up to 16 vertices a full expansion has one advantage: its batches have a scenario in each lane, and many paths share
/// their parts. So there the loops take over only where they are no slower in a batch.
/// </remarks>
internal static class Planner
{
    /// <summary>A smaller graph does not fill the lanes.</summary>
    private const int FewestVerticesToSplit = 8;

    /// <summary>Beyond this a batch is no faster than its scenarios one by one.</summary>
    private const int MostVerticesAcrossScenarios = 16;

    /// <summary>Beside a larger table of all paths, k and Z take a small share of the time.</summary>
    private const int MostVerticesForLongSplit = 10;

    private const int FewestVerticesForGradientLoops = 12;
    private const int MostPathsForGradientLoops = 4;

    private const int FewestVerticesForPieces = 13;
    private const int MostPiecesAcrossScenarios = 16;

    /// <summary>A piece that leaves out fewer is quicker expanded.</summary>
    private const int FewestLeftOutForSpeed = 8;

    /// <summary>In a large graph a path has many pieces, and all but the very shortest would be too much source.</summary>
    private const int FewestLeftOutForSize = 3;

    public static EvaluatorPlan Plan(GenerationRequest request)
    {
        EvaluatorShape shape = request.Shape;
        int n = shape.VertexCount;
        if (n < FewestVerticesToSplit || n > SizeLimits.MaxSplitVertices || IsShorterInFull(request))
        {
            return EvaluatorPlan.InFull;
        }

        bool hasGradientLoops = request.HasGradient && GradientIsQuickerInLoops(shape);
        int? fewestLeftOut = FewestLeftOut(shape, hasGradientLoops);

        // Loops that also sum pieces get their fixed masses from the runtime, which has them for one scenario.
        bool needsFixedMasses = fewestLeftOut is not null && shape.FixedMasses.Count > 0;
        IEnumerable<VectorForm> ofBatch =
            n <= MostVerticesAcrossScenarios && !needsFixedMasses ? VectorForm.OfBatch : [];
        return new EvaluatorPlan(
            [.. VectorForm.OfOneScenario.Concat(ofBatch).Select(form => PlanOf(shape, form))],
            hasGradientLoops ? [.. VectorForm.OfOneScenario.Select(form => GradientPlan.For(n, form))] : [],
            fewestLeftOut
        );
    }

    private static FormPlan PlanOf(EvaluatorShape shape, VectorForm form)
    {
        int n = shape.VertexCount;
        var split = SplitPlan.For(n, form);
        if (!SizeLimits.IsAllPathsAlone(shape))
        {
            return new FormPlan(split, Table: null);
        }

        return new FormPlan(n <= MostVerticesForLongSplit ? split : split.Shortened(), TablePlan.For(n, form));
    }

    private static bool GradientIsQuickerInLoops(EvaluatorShape shape)
    {
        if (shape.VertexCount > MostVerticesAcrossScenarios)
        {
            return shape.VertexCount <= SizeLimits.MaxVerticesForGradientLoops;
        }

        return shape.VertexCount >= FewestVerticesForGradientLoops
            && shape.Chosen.Count <= MostPathsForGradientLoops
            && !shape.Chosen.OfType<PathPattern>().Any();
    }

    private static int? FewestLeftOut(EvaluatorShape shape, bool hasGradientLoops)
    {
        if (shape.VertexCount > MostVerticesAcrossScenarios)
        {
            return LongPieces.CountIn(shape, FewestLeftOutForSize) > 0 ? FewestLeftOutForSize : null;
        }

        bool isLargeEnough = hasGradientLoops || shape.VertexCount >= FewestVerticesForPieces;
        bool hasFewPieces = LongPieces.CountIn(shape, FewestLeftOutForSpeed) is > 0 and <= MostPiecesAcrossScenarios;
        return isLargeEnough && hasFewPieces && !shape.Chosen.OfType<PathPattern>().Any()
            ? FewestLeftOutForSpeed
            : null;
    }

    /// <summary>
    /// Fixed masses can leave few sets possible, which only the full expansion notices. The split takes 2^n operations
    /// all the same, but runs them at least twice as fast.
    /// </summary>
    private static bool IsShorterInFull(GenerationRequest request)
    {
        EvaluatorShape shape = request.Shape;
        int n = shape.VertexCount;
        if (shape.FixedMasses.Count == 0 || (shape.HasAllPaths && n > SizeLimits.MaxVerticesForAllPathsInFull))
        {
            return false;
        }

        try
        {
            // Z takes as much again, and each gradient up to five times as much.
            bool hasOtherWayForGradient = request.HasGradient && n <= SizeLimits.MaxVerticesForGradientLoops;
            long mostThatFit = SizeLimits.MaxOperations / (hasOtherWayForGradient ? 16 : 2);
            long breakEven = 1L << (n - 1);
            return KernelSet.ExpandConflict(shape).Operations <= Math.Min(breakEven, mostThatFit);
        }
        catch (LimitExceededException)
        {
            return false;
        }
    }
}
