using System.Text;

namespace Precalc.Generator;

/// <summary>The output of the generator, in memory.</summary>
internal sealed record GeneratedFiles(
    string ClassName,
    string Source,
    byte[] Assembly,
    byte[] Documentation,
    string Manifest,
    string Formulas
)
{
    public const string ManifestName = "manifest.json";
    public const string FormulasName = "formulas.md";

    /// <summary>Each file under the name that it is saved as.</summary>
    public (string Name, byte[] Content)[] Contents() =>
        [
            ($"{ClassName}.cs", Encoding.UTF8.GetBytes(Source)),
            ($"{ClassName}.dll", Assembly),
            ($"{ClassName}.xml", Documentation),
            (ManifestName, Encoding.UTF8.GetBytes(Manifest)),
            (FormulasName, Encoding.UTF8.GetBytes(Formulas)),
        ];
}
