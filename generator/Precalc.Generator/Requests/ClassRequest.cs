namespace Precalc.Generator.Requests;

/// <summary>A class to generate, whatever it evaluates. Valid and within the limits once constructed.</summary>
internal abstract class ClassRequest(string? @namespace, string className, bool isInternal)
{
    public const string DefaultNamespace = "Precalc.Generated";

    public string Namespace { get; } = @namespace ?? DefaultNamespace;

    public string ClassName => className;

    public bool IsInternal => isInternal;

    /// <summary>Null for an assembly that stands alone.</summary>
    public Packaging? Packaging { get; init; }

    /// <summary>Whether the user's class is left out of the assembly.</summary>
    public bool HasFrontApart => Packaging is { HostCompilesFront: true };

    /// <summary>It stays the same when the evaluator changes, and differs between the projects of an application.</summary>
    public string AssemblyName =>
        Packaging is null ? Whole.ClassName : $"{Packaging.HostAssembly}.{Whole.ClassName}.Kernels";

    public string FormulasName => Range is null ? "formulas.md" : $"{ClassName}.md";

    /// <summary>
    /// The command that makes the same files, for their headers. It leaves out the folder, so that they do not depend
    /// on it.
    /// </summary>
    public string Command => $"precalc generate {string.Join(' ', Whole.Options())}";

    /// <summary>The range of which this is one size.</summary>
    protected ClassRequest? Range { get; init; }

    protected string NameOptions => $"--namespace {Namespace} --class {ClassName}{(IsInternal ? " --internal" : "")}";

    private ClassRequest Whole => Range ?? this;

    /// <summary>This request, or that of each size of a range, from the smallest.</summary>
    public virtual ClassRequest[] Evaluators() => [this];

    protected abstract IEnumerable<string> Options();
}
