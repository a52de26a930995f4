using Precalc.Generator.Expansion;
using Precalc.Generator.Requests;

namespace Precalc.Generator.Planning;

/// <summary>Chooses for each result of an evaluator whether to expand it in full or to run loops.</summary>
/// <remarks>
/// It lists every plan that can be built, estimates the time and the source of each, and takes the best bargain. A gain
/// in time counts by its ratio, in single calls and in batches alike. Source is nearly free while it is short, and
/// beyond about a megabyte it has to buy far more speed than it adds size.
/// </remarks>
internal static class Planner
{
    /// <summary>The loops need three vertices for the lanes of each half, and one more for a group.</summary>
    private const int FewestVerticesForLoops = 8;

    /// <summary>The source that starts to be dear. A request for more paths than are promised gets more.</summary>
    private const double DearBytes = 1_100_000;

    /// <summary>What is promised for so many paths and vertices, with room for the error of the estimate.</summary>
    private const double PromisedBytes = 1_800_000;
    private const int PromisedPaths = 8;
    private const int PromisedVertices = 24;

    /// <summary>About the source of <see cref="SizeLimits.MaxOperations"/>, with room likewise.</summary>
    private const double MostBytes = 14_000_000;

    /// <exception cref="LimitExceededException">Some result is too large to expand, and has no loops.</exception>
    public static Estimate Plan(EvaluatorShape shape, bool hasGradient)
    {
        var sizes = new ExpansionSizes(shape);
        IEnumerable<Estimate> estimates =
            from rows in WaysOfRows(shape, sizes)
            from totals in WaysOfTotals(shape, sizes)
            from gradients in hasGradient ? WaysOfGradients(shape, sizes) : [GradientWay.None]
            let plan = rows.Plan with
            {
                Totals = totals,
                Gradients = gradients,
            }
            where plan.FewestLeftOut is null || (plan.IsSplit && gradients != GradientWay.Expanded)
            from inLanes in WaysOfLanes(shape, plan)
            select Estimate.Of(plan with { InLanes = inLanes }, shape, sizes, rows.Paths);
        return estimates.MinBy(estimate =>
            (estimate.Bytes > MostBytes, BreaksPromise(estimate, shape), PriceOf(estimate, shape))
        ) ?? throw SizeLimits.TooManyRequested();
    }

    /// <summary>An expansion has two formulas as long as Z's for each vertex, so loops are better wherever they can be built.</summary>
    public static VertexWay WayOfVertices(EvaluatorShape shape) =>
        HasLoops(shape, SizeLimits.MaxVerticesForVertexBeliefs) ? VertexWay.Loops : VertexWay.Expanded;

    private static bool BreaksPromise(Estimate estimate, EvaluatorShape shape) =>
        shape.VertexCount <= PromisedVertices && shape.Chosen.Count <= PromisedPaths && estimate.Bytes > PromisedBytes;

    private static double PriceOf(Estimate estimate, EvaluatorShape shape)
    {
        // Whoever asks for the gradients of paths wants those above all.
        IEnumerable<MethodTime> weighted = estimate.Times.Concat(
            estimate.Times.Where(time => time.Kind == KernelKind.PathGradient)
        );
        double ofTime = weighted.Average(time => Math.Log(time.Alone) + Math.Log(time.InBatch));
        double size = estimate.Bytes / DearBytes / Math.Sqrt(Math.Max(1, (double)shape.Chosen.Count / PromisedPaths));
        return ofTime + Math.Log(1 + Math.Pow(size, 3));
    }

    private static bool HasLoops(EvaluatorShape shape, int mostVertices) =>
        shape.VertexCount >= FewestVerticesForLoops && shape.VertexCount <= mostVertices;

    private static IEnumerable<(EvaluatorPlan Plan, ExpansionSize Paths)> WaysOfRows(
        EvaluatorShape shape,
        ExpansionSizes sizes
    )
    {
        if (sizes.Patterns is null)
        {
            yield break;
        }

        bool hasLoops = HasLoops(shape, SizeLimits.MaxSplitVertices);
        if (hasLoops && SizeLimits.IsAllPathsAlone(shape))
        {
            yield return (new EvaluatorPlan { HasTableInLoops = true }, new ExpansionSize(0, 0, []));
        }

        // Each turn expands the shortest pieces that were left to the loops, until that is too much or none is left.
        int? fewestLeftOut = hasLoops && !shape.HasAllPaths ? 1 : null;
        while (sizes.Paths(fewestLeftOut) is ExpansionSize paths)
        {
            fewestLeftOut = paths.LeftOutByPieces.Length == 0 ? null : paths.LeftOutByPieces.Min();
            yield return (new EvaluatorPlan { FewestLeftOut = fewestLeftOut }, paths);
            if (fewestLeftOut is null)
            {
                yield break;
            }

            fewestLeftOut++;
        }
    }

    private static TotalsWay[] WaysOfTotals(EvaluatorShape shape, ExpansionSizes sizes)
    {
        TotalsWay[] expanded = sizes.Normalizer is null ? [] : [TotalsWay.Expanded];
        return HasLoops(shape, SizeLimits.MaxSplitVertices)
            ? [.. expanded, TotalsWay.Loops, TotalsWay.ShortLoops]
            : expanded;
    }

    private static GradientWay[] WaysOfGradients(EvaluatorShape shape, ExpansionSizes sizes)
    {
        GradientWay[] expanded = sizes.Normalizer is null ? [] : [GradientWay.Expanded];
        return HasLoops(shape, SizeLimits.MaxVerticesForGradientLoops)
            ? [.. expanded, GradientWay.Loops, GradientWay.LoopsAndSlopes]
            : expanded;
    }

    /// <summary>None, or k and Z with any of the other results that can have a scenario in each lane.</summary>
    private static IEnumerable<KernelKind[]> WaysOfLanes(EvaluatorShape shape, EvaluatorPlan plan)
    {
        if (plan.IsSplit && shape.VertexCount > SizeLimits.MaxVerticesForLoopsInLanes)
        {
            return
            [
                [],
            ];
        }

        KernelKind[] table = plan.FewestLeftOut is null ? [KernelKind.Table] : [];
        KernelKind[] gradients =
            plan.Gradients == GradientWay.Expanded ? [KernelKind.ConflictGradient, KernelKind.PathGradient] : [];
        KernelKind[][] ways =
        [
            [KernelKind.Conflict],
        ];
        foreach (KernelKind kind in table.Concat(gradients))
        {
            ways = [.. ways, .. ways.Select(without => (KernelKind[])[.. without, kind])];
        }

        return
        [
            [],
            .. ways,
        ];
    }
}
