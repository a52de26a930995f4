using Precalc.Generator.Expansion;

namespace Precalc.Generator.Planning;

/// <summary>A plan with its estimated source, and the estimated time of each method that was asked for.</summary>
internal sealed record Estimate(EvaluatorPlan Plan, double Bytes, MethodTime[] Times)
{
    /// <param name="plan">The plan.</param>
    /// <param name="shape">What it is for.</param>
    /// <param name="sizes">The sizes of the expansions that the plan has.</param>
    /// <param name="paths">The size of the expansion of the paths, which is 0 if the paths are in loops.</param>
    public static Estimate Of(EvaluatorPlan plan, EvaluatorShape shape, ExpansionSizes sizes, ExpansionSize paths)
    {
        int n = shape.VertexCount;
        int massCount = MassId.Count(n);
        double rowOperations = paths.Operations + sizes.Patterns!.Operations;
        Cost totals = plan.IsSplit
            ? Cost.OfSplit(n, isShort: plan.Totals == TotalsWay.ShortLoops)
            : Cost.OfExpansion(TotalsOperations(), outputs: 2);
        Cost pieces = Sum(paths.LeftOutByPieces.Select(leftOut => Cost.OfPiece(n, leftOut)));
        Cost table = plan.HasTableInLoops
            ? Cost.OfTable(n)
            : Cost.OfExpansion(rowOperations, 2.0 * shape.RowCount) + pieces;

        List<(KernelKind Kind, Cost Cost, double Outputs)> results = [(KernelKind.Table, table, 2.0 * shape.RowCount)];
        if (plan.Gradients != GradientWay.None)
        {
            results.Add((KernelKind.ConflictGradient, ConflictGradient(), massCount));
        }

        if (plan.Gradients != GradientWay.None && shape.Chosen.Count > 0)
        {
            results.Add((KernelKind.PathGradient, PathGradient(), 2.0 * shape.Chosen.Count * massCount));
        }

        return new Estimate(
            plan,
            BytesOf(KernelKind.Conflict, totals) + results.Sum(result => BytesOf(result.Kind, result.Cost)),
            [.. results.Select(result => TimeOf(result.Kind, totals + result.Cost, result.Outputs))]
        );

        double TotalsOperations() => sizes.Conflict!.Operations + sizes.Normalizer!.Operations;

        Cost ConflictGradient() =>
            plan.HasGradientInLoops
                ? Cost.OfGradient(n)
                : Cost.OfExpansion(Cost.ReversePass * TotalsOperations(), massCount);

        Cost PathGradient()
        {
            double columns = massCount + paths.LeftOutByPieces.Length;
            double reverse =
                rowOperations + ((Cost.ReversePass - 1) * (paths.OperationsApart + sizes.Patterns.OperationsApart));
            if (!plan.HasGradientInLoops)
            {
                double outputs = 2.0 * shape.Chosen.Count * massCount;
                return Cost.OfExpansion(reverse + (Cost.ReversePass * sizes.Normalizer!.Operations) + outputs, outputs);
            }

            Cost values = Cost.OfExpansion(rowOperations, 2.0 * shape.Chosen.Count);
            Cost own =
                plan.Gradients == GradientWay.Loops
                    ? Cost.OfExpansion(
                        reverse,
                        outputs: Math.Min(reverse, (0.7 * massCount * shape.Chosen.Count) + columns)
                    )
                    : Cost.OfSlopes(values, columns);
            double ofLoops = paths
                .LeftOutByPieces.Append(n - 2)
                .Sum(leftOut => Cost.OfGradient(leftOut + 2).Alone + massCount);
            return own with { Alone = own.Alone + pieces.Alone + ofLoops };
        }

        double BytesOf(KernelKind kind, Cost cost) => cost.Bytes + (plan.HasLanes(kind) ? cost.BytesOfLanes : 0);

        MethodTime TimeOf(KernelKind kind, Cost cost, double outputs)
        {
            const double OfChecks = 15;
            bool hasLanes = plan.HasLanes(outputs == 0 ? KernelKind.Conflict : kind);
            double inBatch = hasLanes ? cost.InLanes + (0.1 * massCount) : cost.Alone + Cost.TimeToCollect(n, outputs);
            return new MethodTime(kind, OfChecks + cost.Alone, inBatch);
        }
    }

    private static Cost Sum(IEnumerable<Cost> costs) => costs.Aggregate(default(Cost), (sum, cost) => sum + cost);
}

/// <summary>The nanoseconds for one scenario, in a single call and in a batch. The table includes k and Z.</summary>
internal readonly record struct MethodTime(KernelKind Kind, double Alone, double InBatch);
