using System.Globalization;

namespace Precalc.Generator.Requests;

/// <summary>What to generate. Valid and within the limits once constructed.</summary>
internal sealed class GenerationRequest
{
    public const string DefaultNamespace = "Precalc.Generated";

    public GenerationRequest(
        EvaluatorShape shape,
        string? @namespace = null,
        string? className = null,
        bool isInternal = false,
        bool hasGradient = false
    )
    {
        SizeLimits.CheckEvaluator(shape, hasGradient);
        Shape = shape;
        Namespace = @namespace ?? DefaultNamespace;
        ClassName = className ?? $"Graph{shape.VertexCount}";
        IsInternal = isInternal;
        HasGradient = hasGradient;
        TypeNames.Check(Namespace, ClassName);
    }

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
    public string AssemblyName => Packaging is null ? ClassName : $"{Packaging.HostAssembly}.{ClassName}.Kernels";

    /// <summary>
    /// In the order of <see cref="MassId.All"/>, so that the files do not depend on the order in which they were given.
    /// </summary>
    public IEnumerable<KeyValuePair<MassId, double>> OrderedFixedMasses =>
        Shape.FixedMasses.OrderBy(pair => pair.Key.IndexIn(Shape.VertexCount));

    /// <summary>
    /// The command that makes the same files, for their headers. It leaves out the folder, so that they do not depend
    /// on it.
    /// </summary>
    public string Command => string.Join(' ', CommandParts());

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

    private List<string> CommandParts()
    {
        List<string> parts = [$"precalc generate --n {Shape.VertexCount}"];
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
