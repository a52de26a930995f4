using System.Text;
using Precalc.Generator.Requests;

namespace Precalc.Generator;

/// <summary>The output of the generator, in memory.</summary>
/// <param name="Request">What was asked for.</param>
/// <param name="Classes">The class that was asked for, and then any that it chooses among.</param>
/// <param name="Assembly">The image of the assembly.</param>
/// <param name="Documentation">Its comments, for editors.</param>
/// <param name="Manifest">manifest.json.</param>
internal sealed record GeneratedFiles(
    ClassRequest Request,
    ClassFiles[] Classes,
    byte[] Assembly,
    byte[] Documentation,
    string Manifest
)
{
    public const string ManifestName = "manifest.json";
    public const string KernelsEnding = ".Kernels.cs";

    /// <summary>Each file under the name that it is saved as.</summary>
    public (string Name, byte[] Content)[] Contents() =>
        [
            .. Classes.SelectMany(Sources),
            ($"{Request.AssemblyName}.dll", Assembly),
            .. Request.HasFrontApart ? [] : new[] { ($"{Request.AssemblyName}.xml", Documentation) },
            Text(ManifestName, Manifest),
            .. Classes.Select(files => Text(files.Request.FormulasName, files.Formulas)),
        ];

    private static IEnumerable<(string Name, byte[] Content)> Sources(ClassFiles files)
    {
        if (files.Front is not null)
        {
            yield return Text($"{files.Request.ClassName}.cs", files.Front);
        }

        if (files.Source is not null)
        {
            yield return Text(files.SourceName, files.Source);
        }
    }

    private static (string Name, byte[] Content) Text(string name, string text) => (name, Encoding.UTF8.GetBytes(text));
}

/// <summary>The text of one emitted class.</summary>
/// <param name="Request">What it is for.</param>
/// <param name="Source">What goes into the generated assembly, if anything.</param>
/// <param name="Front">What the user's project compiles, if it has the user's class.</param>
/// <param name="Formulas">Its page of formulas.</param>
internal sealed record ClassFiles(ClassRequest Request, string? Source, string? Front, string Formulas)
{
    public string SourceName => Request.ClassName + (Request.HasFrontApart ? GeneratedFiles.KernelsEnding : ".cs");
}
