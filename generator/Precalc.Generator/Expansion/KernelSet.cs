namespace Precalc.Generator.Expansion;

/// <summary>The kernels of one evaluator.</summary>
/// <param name="Conflict">k, unless it comes from a split.</param>
/// <param name="Normalizer">Z, likewise.</param>
/// <param name="Table">The support and plausibility of every row, if there are any and they are not in loops.</param>
/// <param name="ConflictGradient">The derivatives of k, if gradients were asked for and are not in loops.</param>
/// <param name="PathGradient">Those of the chosen paths, if there are any.</param>
internal sealed record KernelSet(
    Kernel? Conflict,
    Kernel? Normalizer,
    Kernel? Table,
    Kernel? ConflictGradient,
    Kernel? PathGradient
)
{
    public Kernel[] All => [.. new[] { Conflict, Normalizer, Table, ConflictGradient, PathGradient }.OfType<Kernel>()];

    public int Operations => All.Sum(kernel => kernel.Operations);

    /// <summary>Those of an evaluator that has no loops.</summary>
    public static KernelSet Expand(EvaluatorShape shape, bool withGradients = false) =>
        new(
            Conflict: ExpandConflict(shape),
            Normalizer: Expander.ToKernel(new(shape), "Normalizer", normalises: false, formulas =>
                [formulas.Normalizer()]
            ),
            Table: ExpandTable(new KernelVariables(shape)),
            ConflictGradient: withGradients ? GradientExpander.OfConflict(shape) : null,
            PathGradient: withGradients ? GradientExpander.OfChosenPaths(shape) : null
        );

    public static Kernel ExpandConflict(EvaluatorShape shape) =>
        Expander.ToKernel(new(shape), "Conflict", normalises: false, formulas => [formulas.Conflict()]);

    /// <summary>Null if there are no rows.</summary>
    public static Kernel? ExpandTable(KernelVariables variables)
    {
        EvaluatorShape shape = variables.Shape;
        if (shape.RowCount == 0)
        {
            return null;
        }

        IEnumerable<Proposition> rows = Enumerable.Range(0, shape.RowCount).Select(shape.PropositionAt);
        Kernel table = Expander.ToKernel(variables, "Table", normalises: true, formulas =>
            Expander.BeliefsOf(rows, formulas)
        );
        return table with { LabelOf = row => $"path {shape.PropositionAt(row)}" };
    }
}
