using Precalc.Symbolic;

namespace Precalc.Generator;

/// <summary>Kernels of derivatives by every mass, from the simplified formulas.</summary>
internal static class Gradients
{
    /// <summary>That of the conflict, and that of the chosen paths if there are any.</summary>
    public static Kernel[] Kernels(EvaluatorShape shape) =>
        shape.Chosen.Count == 0 ? [OfConflict(shape)] : [OfConflict(shape), OfPaths(shape)];

    private static Kernel OfConflict(EvaluatorShape shape)
    {
        (ExpressionGraph graph, int[] roots, long before) = Expansion.Simplified(shape, normalises: false, formulas =>
            [formulas.Conflict()]
        );
        int[] derivatives = Derivatives.Of(graph, roots[0], Symbol.MassCount(shape));
        return new Kernel(
            "ConflictGradient",
            new StraightLineProgram(graph, derivatives),
            before + graph.Requested,
            Normalises: false,
            IsGradient: true
        );
    }

    /// <summary>With v a value that is already divided by Z, its derivative is ∂v − v · ∂Z / Z, where ∂v leaves 1/Z alone.</summary>
    private static Kernel OfPaths(EvaluatorShape shape)
    {
        int count = Symbol.MassCount(shape);
        (ExpressionGraph graph, int[] roots, long before) = Expansion.Simplified(shape, normalises: true, formulas =>
            shape
                .Chosen.SelectMany(path => new[] { formulas.Support(path), formulas.Plausibility(path) })
                .Prepend(formulas.Normalizer())
        );
        int[] byNormalizer = Derivatives.Of(
            graph,
            roots[0],
            count,
            seed: graph.Subtract(ExpressionGraph.Zero, graph.Variable(count))
        );
        int[] outputs =
        [
            .. roots[1..]
                .Chunk(2)
                .SelectMany(pair =>
                    Normalised(pair[0])
                        .Zip(Normalised(pair[1]), (support, plausibility) => new[] { support, plausibility })
                )
                .SelectMany(pair => pair),
        ];
        return new Kernel(
            "PathGradient",
            new StraightLineProgram(graph, outputs),
            before + graph.Requested,
            Normalises: true,
            IsGradient: true
        );

        int[] Normalised(int value) =>
            graph.Count > Symbol.MaxRequested
                ? throw SizeLimits.TooLarge("millions of operations")
                :
                [
                    .. Derivatives
                        .Of(graph, value, count)
                        .Zip(byNormalizer, (own, shared) => graph.Add(own, graph.Multiply(value, shared))),
                ];
    }
}
