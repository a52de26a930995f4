using System.Globalization;
using System.Text;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace Precalc.Generator;

/// <summary>Compiles emitted source deterministically, against reference assemblies that do not depend on the installed SDK.</summary>
internal static class Compiler
{
    public static (byte[] Assembly, byte[] Documentation) Compile(GenerationRequest request, string source)
    {
        var text = SourceText.From(source, Encoding.UTF8, SourceHashAlgorithm.Sha256);
        string file = $"{request.ClassName}.cs";
        var compilation = CSharpCompilation.Create(
            request.ClassName,
            [CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.CSharp14), file)],
            [
                Net100.References.SystemRuntime,
                Net100.References.SystemCollections,
                Net100.References.SystemRuntimeIntrinsics,
                Net100.References.SystemNumericsVectors,
                MetadataReference.CreateFromFile(typeof(Evaluator).Assembly.Location),
            ],
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                generalDiagnosticOption: ReportDiagnostic.Error,
                deterministic: true
            )
        );
        using MemoryStream image = new(),
            documentation = new();

        // With the symbols and the source inside it, a debugger can step into the assembly wherever it is copied.
        EmitResult result = compilation.Emit(
            image,
            xmlDocumentationStream: documentation,
            options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded),
            embeddedTexts: [EmbeddedText.FromSource(file, text)]
        );
        return result.Success
            ? (image.ToArray(), documentation.ToArray())
            : throw new VerificationException(
                "The emitted source does not compile: "
                    + result
                        .Diagnostics.First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
                        .GetMessage(CultureInfo.InvariantCulture)
            );
    }
}
