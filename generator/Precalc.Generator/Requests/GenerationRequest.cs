using System.Globalization;

namespace Precalc.Generator.Requests;

/// <summary>An evaluator for a fixed number of vertices, or for each of a range.</summary>
/// <remarks>
/// A range of sizes is an evaluator for each size, all in one assembly, and a class that chooses among them. Its shape is
/// that of the largest.
/// </remarks>
internal sealed class GenerationRequest : ClassRequest
{
    public GenerationRequest(
        EvaluatorShape shape,
        string? @namespace = null,
        string? className = null,
        bool isInternal = false,
        bool hasGradient = false,
        int? fewestVertices = null,
        bool hasVertexBeliefs = false
    )
        : base(@namespace, className ?? (fewestVertices is null ? $"Graph{shape.VertexCount}" : "Graphs"), isInternal)
    {
        if (hasVertexBeliefs)
        {
            SizeLimits.CheckVertexBeliefs(shape.VertexCount);
            TypeNames.Check(Namespace, ClassName, TypeNames.MembersForVertices);
        }

        SizeLimits.CheckEvaluator(shape, hasGradient);
        HasVertexBeliefs = hasVertexBeliefs;
        Shape = shape;
        Sizes = new Sizes(fewestVertices, shape.VertexCount);
        HasGradient = hasGradient;
        TypeNames.Check(
            Namespace,
            ClassName,
            [.. TypeNames.MembersOfGraph, .. IsRange ? TypeNames.MembersOfRange : []]
        );

        // Each size makes its own checks.
        _ = Evaluators();
    }

    public Sizes Sizes { get; }

    public bool IsRange => Sizes.Fewest is not null;

    public EvaluatorShape Shape { get; }

    public bool HasGradient { get; }

    public bool HasVertexBeliefs { get; }

    /// <summary>
    /// In the order of <see cref="MassId.All"/>, so that the files do not depend on the order in which they were given.
    /// </summary>
    public IEnumerable<KeyValuePair<MassId, double>> OrderedFixedMasses =>
        Shape.FixedMasses.OrderBy(pair => pair.Key.IndexIn(Shape.VertexCount));

    public override GenerationRequest[] Evaluators() =>
        IsRange ? [.. Enumerable.Range(Sizes.Smallest, Sizes.Most - Sizes.Smallest + 1).Select(OfSize)] : [this];

    private static IEnumerable<string> OptionsFor(Proposition proposition)
    {
        if (proposition is not PathPattern pattern)
        {
            yield return $"--path {proposition}";
            yield break;
        }

        if (!pattern.Through.IsEmpty)
        {
            yield return $"--through {string.Join(',', pattern.Through.ToArray())}";
        }

        if (!pattern.Avoiding.IsEmpty)
        {
            yield return $"--avoiding {string.Join(',', pattern.Avoiding.ToArray())}";
        }
    }

    /// <summary>A size takes those of the fixed masses that its graph has.</summary>
    private GenerationRequest OfSize(int n)
    {
        var fixedMasses = Shape.FixedMasses.Where(known => known.Key.To <= n).ToDictionary();
        var shape = new EvaluatorShape(n, Shape.HasAllPaths, Shape.Chosen, fixedMasses);
        return new GenerationRequest(
            shape,
            Namespace,
            $"{ClassName}{n}",
            IsInternal,
            HasGradient,
            hasVertexBeliefs: HasVertexBeliefs
        )
        {
            Packaging = Packaging,
            Range = this,
        };
    }

    protected override IEnumerable<string> Options()
    {
        List<string> parts = [$"--n {Sizes}"];
        parts.AddRange(Shape.RowCount == 0 ? ["--conflict-only"] : Shape.Chosen.SelectMany(OptionsFor));
        parts.Add(NameOptions);
        if (HasVertexBeliefs)
        {
            parts.Add("--vertices");
        }

        if (HasGradient)
        {
            parts.Add("--gradient");
        }

        parts.AddRange(
            OrderedFixedMasses.Select(pair =>
                string.Create(CultureInfo.InvariantCulture, $"--fix {pair.Key}={pair.Value}")
            )
        );
        return parts;
    }
}
