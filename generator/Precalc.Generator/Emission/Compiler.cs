using System.Globalization;
using System.Text;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Precalc.Generator;

/// <summary>Compiles emitted source deterministically, against reference assemblies that do not depend on the installed SDK.</summary>
internal static class Compiler
{
    public static byte[] Compile(GenerationRequest request, string source)
    {
        var compilation = CSharpCompilation.Create(
            request.ClassName,
            [CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.CSharp14), $"{request.ClassName}.cs", Encoding.UTF8)],
            [Net100.References.SystemRuntime, Net100.References.SystemRuntimeIntrinsics, Net100.References.SystemNumericsVectors, MetadataReference.CreateFromFile(typeof(Evaluator).Assembly.Location)],
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                generalDiagnosticOption: ReportDiagnostic.Error,
                deterministic: true));
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        return result.Success
            ? image.ToArray()
            : throw new VerificationException("The emitted source does not compile: " +
                result.Diagnostics.First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).GetMessage(CultureInfo.InvariantCulture));
    }
}
