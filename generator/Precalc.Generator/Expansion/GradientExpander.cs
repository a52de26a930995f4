using Precalc.Generator.Requests;
using Precalc.Symbolic;

namespace Precalc.Generator.Expansion;

/// <summary>Kernels of derivatives by every mass, from the simplified formulas.</summary>
internal static class GradientExpander
{
    public static Kernel OfConflict(EvaluatorShape shape)
    {
        (ExpressionGraph graph, int[] roots) = Expander.ToSimplifiedGraph(shape, normalises: false, formulas =>
            [formulas.Conflict()]
        );
        int[] derivatives = Derivatives.Of(graph, roots[0], MassId.Count(shape.VertexCount));
        return new Kernel(
            "ConflictGradient",
            StraightLineProgram.Schedule(graph, derivatives),
            Normalises: false,
            IsGradient: true
        );
    }

    /// <summary>
    /// With v a value that is already divided by Z, its derivative is ∂v − v · ∂Z / Z, where ∂v leaves 1/Z alone.
    /// </summary>
    public static Kernel OfChosenPaths(EvaluatorShape shape)
    {
        (ExpressionGraph graph, int[] roots) = Expander.ToSimplifiedGraph(shape, normalises: true, formulas =>
            [formulas.Normalizer(), .. Expander.BeliefsOf(shape.Chosen, formulas)]
        );

        // −∂Z / Z, which all values share.
        int minusInverse = graph.Subtract(ExpressionGraph.Zero, Expander.InverseNormalizer(graph, shape));
        int[] throughNormalizer = Derivatives.Of(graph, roots[0], MassId.Count(shape.VertexCount), seed: minusInverse);

        List<int> outputs = [];
        foreach (int[] supportAndPlausibility in roots[1..].Chunk(2))
        {
            int[] ofSupport = OfNormalised(graph, supportAndPlausibility[0], throughNormalizer);
            int[] ofPlausibility = OfNormalised(graph, supportAndPlausibility[1], throughNormalizer);
            foreach ((int support, int plausibility) in ofSupport.Zip(ofPlausibility))
            {
                outputs.AddRange(support, plausibility);
            }
        }

        return new Kernel(
            "PathGradient",
            StraightLineProgram.Schedule(graph, [.. outputs]),
            Normalises: true,
            IsGradient: true
        );
    }

    private static int[] OfNormalised(ExpressionGraph graph, int value, int[] throughNormalizer)
    {
        if (graph.Count > SizeLimits.MaxRequestedOperations)
        {
            throw SizeLimits.TooLarge("millions of operations");
        }

        int[] direct = Derivatives.Of(graph, value, throughNormalizer.Length);
        return [.. direct.Zip(throughNormalizer, (own, shared) => graph.Add(own, graph.Multiply(value, shared)))];
    }
}
