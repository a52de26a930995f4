namespace Precalc.Generator.Expansion;

/// <summary>The kernels of one evaluator.</summary>
/// <param name="Conflict">k.</param>
/// <param name="Normalizer">Z.</param>
/// <param name="Table">The support and plausibility of every row, if there are any.</param>
/// <param name="ConflictGradient">The derivatives of k, if gradients were asked for.</param>
/// <param name="PathGradient">Those of the chosen paths, if there are any too.</param>
internal sealed record KernelSet(
    Kernel Conflict,
    Kernel Normalizer,
    Kernel? Table,
    Kernel? ConflictGradient,
    Kernel? PathGradient
)
{
    public Kernel[] All => [.. new[] { Conflict, Normalizer, Table, ConflictGradient, PathGradient }.OfType<Kernel>()];

    public int Operations => All.Sum(kernel => kernel.Operations);

    public static KernelSet Expand(EvaluatorShape shape, bool withGradients = false) =>
        new(
            Expander.ToKernel(shape, "Conflict", normalises: false, formulas => [formulas.Conflict()]),
            Expander.ToKernel(shape, "Normalizer", normalises: false, formulas => [formulas.Normalizer()]),
            Table: shape.RowCount > 0 ? ExpandTable(shape) : null,
            ConflictGradient: withGradients ? GradientExpander.OfConflict(shape) : null,
            PathGradient: withGradients && shape.Chosen.Count > 0 ? GradientExpander.OfChosenPaths(shape) : null
        );

    private static Kernel ExpandTable(EvaluatorShape shape)
    {
        IEnumerable<Proposition> rows = Enumerable.Range(0, shape.RowCount).Select(shape.PropositionAt);
        return Expander.ToKernel(shape, "Table", normalises: true, formulas => Expander.BeliefsOf(rows, formulas));
    }
}
