using Precalc.CompilerServices;
using Precalc.Generator.Requests;
using Precalc.Symbolic;

namespace Precalc.Generator.Expansion;

/// <summary>Kernels of derivatives by every mass, from the simplified formulas.</summary>
internal static class GradientExpander
{
    private const string NameForPaths = "PathGradient";

    public static Kernel OfConflict(EvaluatorShape shape)
    {
        MassId[] masses = [.. MassId.All(shape.VertexCount)];
        (ExpressionGraph graph, int[] roots) = Simplified(new(shape), normalises: false, formulas =>
            [formulas.Conflict()]
        );
        int[] derivatives = Derivatives.Of(graph, roots[0], masses.Length);
        return ToKernel("ConflictGradient", graph, derivatives, normalises: false, row => $"by {masses[row]}");
    }

    /// <summary>
    /// With v a value that is already divided by Z, its derivative is ∂v − v · ∂Z / Z, where ∂v leaves 1/Z alone.
    /// </summary>
    /// <returns>Null if no path is chosen.</returns>
    public static Kernel? OfChosenPaths(EvaluatorShape shape)
    {
        if (shape.Chosen.Count == 0)
        {
            return null;
        }

        var variables = new KernelVariables(shape);
        (ExpressionGraph graph, int[] roots) = Simplified(variables, normalises: true, formulas =>
            [formulas.Normalizer(), .. Expander.BeliefsOf(shape.Chosen, formulas)]
        );

        // −∂Z / Z, which all values share.
        int minusInverse = graph.Subtract(ExpressionGraph.Zero, graph.Variable(variables.Scale));
        int[] throughNormalizer = Derivatives.Of(graph, roots[0], variables.MassCount, seed: minusInverse);
        string[] columns = [.. MassId.All(shape.VertexCount).Select(mass => $"by {mass}")];
        return OfPaths(shape, graph, roots[1..], columns, RowOf);

        int[] RowOf(int value) =>
            [
                .. Derivatives
                    .Of(graph, value, variables.MassCount)
                    .Zip(throughNormalizer, (own, shared) => graph.Add(own, graph.Multiply(value, shared))),
            ];
    }

    /// <summary>The rows that a <see cref="GradientRunner"/> finishes, with Z and the long pieces held constant.</summary>
    /// <returns>Null if no path is chosen.</returns>
    public static Kernel? BesideLoops(KernelVariables variables)
    {
        EvaluatorShape shape = variables.Shape;
        if (shape.Chosen.Count == 0)
        {
            return null;
        }

        // Gradients are refused before 1/Z needs a second factor.
        (ExpressionGraph graph, int[] roots) = Simplified(
            variables with
            {
                HasRestOfScale = false,
            },
            normalises: true,
            formulas => Expander.BeliefsOf(shape.Chosen, formulas)
        );
        string[] columns =
        [
            .. MassId.All(shape.VertexCount).Select(mass => $"by {mass}"),
            .. variables.AllPieces.Select((_, input) => $"by {variables.Pieces!.NameOf(input)}"),
            "itself",
        ];
        return OfPaths(shape, graph, roots, columns, RowOf) with { LeavesOutZeros = true };

        int[] RowOf(int value)
        {
            int[] derivatives = Derivatives.Of(graph, value, variables.FirstPiece + variables.AllPieces.Count);
            return [.. derivatives[..variables.MassCount], .. derivatives[variables.FirstPiece..], value];
        }
    }

    /// <summary>A row for each column of each path, whose support and plausibility are two of the values.</summary>
    private static Kernel OfPaths(
        EvaluatorShape shape,
        ExpressionGraph graph,
        int[] values,
        string[] columns,
        Func<int, int[]> rowOf
    )
    {
        List<int> outputs = [];
        foreach (int[] supportAndPlausibility in values.Chunk(2))
        {
            if (graph.Count > SizeLimits.MaxRequestedOperations)
            {
                throw SizeLimits.TooLarge("millions of operations");
            }

            foreach (
                (int support, int plausibility) in rowOf(supportAndPlausibility[0])
                    .Zip(rowOf(supportAndPlausibility[1]))
            )
            {
                outputs.AddRange(support, plausibility);
            }
        }

        return ToKernel(NameForPaths, graph, [.. outputs], normalises: true, row =>
            $"path {shape.Chosen[row / columns.Length]} {columns[row % columns.Length]}"
        );
    }

    private static (ExpressionGraph Graph, int[] Roots) Simplified(
        KernelVariables variables,
        bool normalises,
        Expander.Outputs outputs
    )
    {
        (ExpressionGraph graph, int[] roots) = Expander.Expand(variables, normalises, outputs);
        return Simplifier.Simplify(graph, roots);
    }

    private static Kernel ToKernel(
        string name,
        ExpressionGraph graph,
        int[] outputs,
        bool normalises,
        Func<int, string> labelOf
    ) => new(name, StraightLineProgram.Schedule(graph, outputs), normalises) { IsGradient = true, LabelOf = labelOf };
}
