using Precalc.Generator.Requests;

namespace Precalc.Generator.Expansion;

/// <summary>The kernels of one evaluator.</summary>
/// <param name="Conflict">k, unless it comes from a split.</param>
/// <param name="Normalizer">Z, likewise.</param>
/// <param name="Table">The support and plausibility of every row, if there are any and they are not in loops.</param>
/// <param name="ConflictGradient">The derivatives of k, if gradients were asked for.</param>
/// <param name="PathGradient">Those of the chosen paths, if there are any too.</param>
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

    public static KernelSet Expand(
        EvaluatorShape shape,
        bool withGradients = false,
        bool withTotals = true,
        bool withTable = true
    ) =>
        new(
            Conflict: withTotals ? ExpandConflict(shape) : null,
            Normalizer: withTotals ? ExpandNormalizer(shape) : null,
            Table: withTable && shape.RowCount > 0 ? ExpandTable(shape) : null,
            ConflictGradient: withGradients ? GradientExpander.OfConflict(shape) : null,
            PathGradient: withGradients && shape.Chosen.Count > 0 ? GradientExpander.OfChosenPaths(shape) : null
        );

    public static Kernel ExpandConflict(EvaluatorShape shape) =>
        Expander.ToKernel(shape, "Conflict", normalises: false, formulas => [formulas.Conflict()]);

    private static Kernel ExpandNormalizer(EvaluatorShape shape) =>
        Expander.ToKernel(shape, "Normalizer", normalises: false, formulas => [formulas.Normalizer()]);

    private static Kernel ExpandTable(EvaluatorShape shape)
    {
        IEnumerable<Proposition> rows = Enumerable.Range(0, shape.RowCount).Select(shape.PropositionAt);
        LongPieces? pieces = SizeLimits.HasLongPieces(shape) ? new LongPieces() : null;
        return Expander.ToKernel(
            shape,
            "Table",
            normalises: true,
            formulas => Expander.BeliefsOf(rows, formulas),
            pieces
        );
    }
}
