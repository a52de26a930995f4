namespace Precalc.Generator.Expansion;

/// <summary>The results of one evaluator that are expanded in full. Any that it lacks or has in loops is null.</summary>
/// <param name="Conflict">k.</param>
/// <param name="Normalizer">Z.</param>
/// <param name="Table">The support and the plausibility of every row.</param>
/// <param name="Vertices">The support and the plausibility of visiting each vertex.</param>
/// <param name="ConflictGradient">The derivatives of k.</param>
/// <param name="PathGradient">The derivatives of the chosen paths.</param>
internal sealed record KernelSet(
    Kernel? Conflict,
    Kernel? Normalizer,
    Kernel? Table,
    Kernel? Vertices,
    Kernel? ConflictGradient,
    Kernel? PathGradient
)
{
    public Kernel[] All =>
        [.. new[] { Conflict, Normalizer, Table, Vertices, ConflictGradient, PathGradient }.OfType<Kernel>()];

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
        Proposition[] rows = [.. Enumerable.Range(0, variables.Shape.RowCount).Select(variables.Shape.PropositionAt)];
        return rows.Length == 0 ? null : ExpandBeliefs(KernelKind.Table, variables, rows);
    }

    public static Kernel ExpandVertices(EvaluatorShape shape) =>
        ExpandBeliefs(KernelKind.Vertices, new(shape), EachVertex(shape));

    /// <summary>For each vertex, the pattern that the path visits it.</summary>
    public static Proposition[] EachVertex(EvaluatorShape shape) =>
        [.. Enumerable.Range(1, shape.VertexCount).Select(vertex => PathPattern.Of([vertex]))];

    public static Kernel Simplify(KernelKind kind, Unsimplified original) =>
        new(kind, original.Scheduled()) { Original = original };

    private static Kernel ExpandBeliefs(KernelKind kind, KernelVariables variables, Proposition[] rows)
    {
        var expander = new Expander(variables);
        List<Symbol> outputs = [];
        foreach (Symbol[] belief in expander.Beliefs(rows).Chunk(2))
        {
            Symbol plausibility = belief[1].AtMost(Symbol.One);
            outputs.AddRange(belief[0].AtMost(plausibility), plausibility);
        }

        return Simplify(kind, expander.Result(outputs)) with
        {
            LabelOf = row => $"path {rows[row]}",
        };
    }
}
