namespace Precalc.Generator.Expansion;

/// <summary>The results of one evaluator that are expanded in full. Any that it lacks or has in loops is null.</summary>
/// <param name="Conflict">k.</param>
/// <param name="Normalizer">Z.</param>
/// <param name="Table">The support and the plausibility of every row.</param>
/// <param name="ConflictGradient">The derivatives of k.</param>
/// <param name="PathGradient">The derivatives of the chosen paths.</param>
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

    public static Kernel ExpandConflict(EvaluatorShape shape)
    {
        var expander = new Expander(new(shape));
        return Simplify(KernelKind.Conflict, expander.Result(expander.Unnormalised().Conflict().AtMost(Symbol.One)));
    }

    public static Kernel ExpandNormalizer(EvaluatorShape shape)
    {
        var expander = new Expander(new(shape));
        return Simplify(KernelKind.Normalizer, expander.Result(expander.NormalizerInUnits()));
    }

    /// <summary>Null if there are no rows.</summary>
    public static Kernel? ExpandTable(KernelVariables variables)
    {
        EvaluatorShape shape = variables.Shape;
        if (shape.RowCount == 0)
        {
            return null;
        }

        var expander = new Expander(variables);
        List<Symbol> outputs = [];
        foreach (
            Symbol[] belief in expander
                .Beliefs(Enumerable.Range(0, shape.RowCount).Select(shape.PropositionAt))
                .Chunk(2)
        )
        {
            Symbol plausibility = belief[1].AtMost(Symbol.One);
            outputs.AddRange(belief[0].AtMost(plausibility), plausibility);
        }

        return Simplify(KernelKind.Table, expander.Result(outputs)) with
        {
            LabelOf = row => $"path {shape.PropositionAt(row)}",
        };
    }

    public static Kernel Simplify(KernelKind kind, Unsimplified original) =>
        new(kind, original.Scheduled()) { Original = original };
}
