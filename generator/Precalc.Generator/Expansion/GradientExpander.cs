using Precalc.CompilerServices;
using Precalc.Generator.Requests;
using Precalc.Recurrences;
using Precalc.Symbolic;

namespace Precalc.Generator.Expansion;

/// <summary>Kernels of derivatives by every mass, from the simplified formulas.</summary>
internal static class GradientExpander
{
    /// <summary>The derivatives of k and minus those of Z, each times a factor. The runtime sets one to 1, and one to 0.</summary>
    public static Kernel OfConflict(EvaluatorShape shape)
    {
        var variables = new KernelVariables(shape);
        var expander = new Expander(variables);
        GraphFormulas<Symbol> formulas = expander.Unnormalised();
        (ExpressionGraph graph, int[] roots) = expander.Result(formulas.Conflict(), formulas.Normalizer()).Simplified();

        int minusOfNormalizer = graph.Subtract(ExpressionGraph.Zero, graph.Variable(variables.SecondFactor));
        int either = graph.Add(
            graph.Multiply(graph.Variable(variables.FirstFactor), roots[0]),
            graph.Multiply(minusOfNormalizer, roots[1])
        );
        int[] derivatives = Derivatives.Of(graph, either, variables.MassCount);
        MassId[] masses = [.. MassId.All(shape.VertexCount)];
        return new Kernel(KernelKind.ConflictGradient, StraightLineProgram.Schedule(graph, derivatives))
        {
            LabelOf = row => $"by {masses[row]}",
        };
    }

    /// <summary>
    /// With v a value that is already divided by Z, its derivative is ∂v − v · ∂Z / Z, where ∂v leaves 1/Z alone.
    /// </summary>
    public static Kernel OfChosenPaths(KernelVariables variables)
    {
        var expander = new Expander(variables);
        Symbol[] values = [expander.Normalised().ScaledNormalizer(), .. expander.Beliefs(variables.Shape.Chosen)];
        (ExpressionGraph graph, int[] roots) = expander.Result(values).Simplified();

        // −∂Z / Z, which all values share.
        int minusOne = graph.Subtract(ExpressionGraph.Zero, ExpressionGraph.One);
        int[] throughNormalizer = Derivatives.Of(graph, roots[0], variables.MassCount, seed: minusOne);
        return OfPaths(
            graph,
            roots[1..],
            [.. MassId.All(variables.Shape.VertexCount).Select(mass => $"by {mass}")],
            RowOf
        );

        int[] RowOf(int value) =>
            [
                .. Derivatives
                    .Of(graph, value, variables.MassCount)
                    .Zip(throughNormalizer, (own, shared) => graph.Add(own, graph.Multiply(value, shared))),
            ];
    }

    /// <summary>The rows of <see cref="KernelForm.PathGradient"/> beside loops, with Z and the long pieces held constant.</summary>
    public static Kernel BesideLoops(KernelVariables variables)
    {
        var expander = new Expander(variables);
        (ExpressionGraph graph, int[] roots) = expander.Result(expander.Beliefs(variables.Shape.Chosen)).Simplified();
        string[] columns =
        [
            .. MassId.All(variables.Shape.VertexCount).Select(mass => $"by {mass}"),
            .. variables.AllPieces.Select((_, input) => $"by {variables.Pieces!.NameOf(input)}"),
            "itself",
        ];
        return OfPaths(graph, roots, columns, RowOf) with { IsPartial = true };

        int[] RowOf(int value)
        {
            int[] derivatives = Derivatives.Of(graph, value, variables.FirstPiece + variables.AllPieces.Count);
            return [.. derivatives[..variables.MassCount], .. derivatives[variables.FirstPiece..], value];
        }
    }

    /// <summary>
    /// The rows of <see cref="BesideLoops"/>, in a quarter of the source but at the cost of more time. Each value is linear
    /// in each input, so a loop takes its derivative as the slope between two values. Only the values are expanded, and
    /// they may exceed 1.
    /// </summary>
    public static Kernel ForSlopes(KernelVariables variables)
    {
        var expander = new Expander(variables);
        Unsimplified values = expander.Result(expander.Beliefs(variables.Shape.Chosen));
        return KernelSet.Simplify(KernelKind.PathGradient, values) with
        {
            LabelOf = row => $"path {variables.Shape.Chosen[row]}",
            IsPartial = true,
            IsInSlopeLoop = true,
        };
    }

    /// <summary>A row for each column of each path, whose support and plausibility are two of the values.</summary>
    private static Kernel OfPaths(ExpressionGraph graph, int[] values, string[] columns, Func<int, int[]> rowOf)
    {
        List<int> outputs = [];
        foreach (int[] belief in values.Chunk(2))
        {
            if (graph.Count > SizeLimits.MaxRequestedOperations)
            {
                throw SizeLimits.TooManyRequested();
            }

            foreach ((int support, int plausibility) in rowOf(belief[0]).Zip(rowOf(belief[1])))
            {
                outputs.AddRange(support, plausibility);
            }
        }

        return new Kernel(KernelKind.PathGradient, StraightLineProgram.Schedule(graph, [.. outputs]))
        {
            LabelOf = row => $"row {row / columns.Length} {columns[row % columns.Length]}",
        };
    }
}
