using System.Text;

namespace Precalc.Generator;

/// <summary>The output of the generator, in memory.</summary>
/// <param name="ClassName">The name of the user's class.</param>
/// <param name="AssemblyName">That of the assembly.</param>
/// <param name="Source">What the assembly was compiled from.</param>
/// <param name="Assembly">Its image.</param>
/// <param name="Documentation">Its comments, for editors.</param>
/// <param name="Manifest">manifest.json.</param>
/// <param name="Formulas">formulas.md.</param>
internal sealed record GeneratedFiles(
    string ClassName,
    string AssemblyName,
    string Source,
    byte[] Assembly,
    byte[] Documentation,
    string Manifest,
    string Formulas
)
{
    public const string ManifestName = "manifest.json";
    public const string FormulasName = "formulas.md";

    /// <summary>The source of the user's class, if that is not in the assembly.</summary>
    public string? Front { get; init; }

    /// <summary>Each file under the name that it is saved as.</summary>
    public (string Name, byte[] Content)[] Contents()
    {
        (string Name, byte[] Content)[] sources = Front is null
            ? [Text($"{ClassName}.cs", Source)]
            : [Text($"{ClassName}.cs", Front), Text($"{ClassName}.Kernels.cs", Source)];
        return
        [
            .. sources,
            ($"{AssemblyName}.dll", Assembly),
            .. Front is null ? new[] { ($"{AssemblyName}.xml", Documentation) } : [],
            Text(ManifestName, Manifest),
            Text(FormulasName, Formulas),
        ];
    }

    private static (string Name, byte[] Content) Text(string name, string text) => (name, Encoding.UTF8.GetBytes(text));
}
