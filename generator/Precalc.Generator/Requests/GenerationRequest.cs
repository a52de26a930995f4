using System.Globalization;

namespace Precalc.Generator.Requests;

/// <summary>What to generate. Valid and within the limits once constructed.</summary>
/// <remarks>
/// A range of sizes is an evaluator for each size, all in one assembly, and a class that chooses among them. Its shape is
/// that of the largest.
/// </remarks>
internal sealed class GenerationRequest
{
    public const string DefaultNamespace = "Precalc.Generated";

    public GenerationRequest(
        EvaluatorShape shape,
        string? @namespace = null,
        string? className = null,
        bool isInternal = false,
        bool hasGradient = false,
        int? fewestVertices = null
    )
    {
        SizeLimits.CheckEvaluator(shape, hasGradient);
        Shape = shape;
        Namespace = @namespace ?? DefaultNamespace;
        Sizes = new Sizes(fewestVertices, shape.VertexCount);
        ClassName = className ?? (IsRange ? "Graphs" : $"Graph{shape.VertexCount}");
        IsInternal = isInternal;
        HasGradient = hasGradient;
        TypeNames.Check(Namespace, ClassName, IsRange);

        // Each size makes its own checks.
        _ = Evaluators();
    }

    public Sizes Sizes { get; }

    public bool IsRange => Sizes.Fewest is not null;

    public EvaluatorShape Shape { get; }

    public string Namespace { get; }

    public string ClassName { get; }

    public bool IsInternal { get; }

    public bool HasGradient { get; }

    /// <summary>Null for an assembly that stands alone.</summary>
    public Packaging? Packaging { get; init; }

    /// <summary>Whether the user's class is left out of the assembly.</summary>
    public bool HasFrontApart => Packaging is { HostCompilesFront: true };

    /// <summary>It stays the same when the evaluator changes, and differs between the projects of an application.</summary>
    public string AssemblyName =>
        Packaging is null ? Whole.ClassName : $"{Packaging.HostAssembly}.{Whole.ClassName}.Kernels";

    public string FormulasName => Range is null ? "formulas.md" : $"{ClassName}.md";

    /// <summary>
    /// In the order of <see cref="MassId.All"/>, so that the files do not depend on the order in which they were given.
    /// </summary>
    public IEnumerable<KeyValuePair<MassId, double>> OrderedFixedMasses =>
        Shape.FixedMasses.OrderBy(pair => pair.Key.IndexIn(Shape.VertexCount));

    /// <summary>
    /// The command that makes the same files, for their headers. It leaves out the folder, so that they do not depend
    /// on it.
    /// </summary>
    public string Command => string.Join(' ', Whole.CommandParts());

    /// <summary>The range of which this is one size.</summary>
    private GenerationRequest? Range { get; init; }

    private GenerationRequest Whole => Range ?? this;

    /// <summary>This request, or that of each size of a range, from the smallest.</summary>
    public GenerationRequest[] Evaluators() =>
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
        return new GenerationRequest(shape, Namespace, $"{ClassName}{n}", IsInternal, HasGradient)
        {
            Packaging = Packaging,
            Range = this,
        };
    }

    private List<string> CommandParts()
    {
        List<string> parts = [$"precalc generate --n {Sizes}"];
        parts.AddRange(Shape.RowCount == 0 ? ["--conflict-only"] : Shape.Chosen.SelectMany(OptionsFor));
        parts.Add($"--namespace {Namespace} --class {ClassName}");
        if (IsInternal)
        {
            parts.Add("--internal");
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
