using System.Globalization;
using System.Reflection.Metadata;
using System.Text;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace Precalc.Generator.Compilation;

/// <summary>
/// Compiles emitted source deterministically, against reference assemblies that do not depend on the installed SDK.
/// </summary>
internal static class Compiler
{
    private static readonly CSharpCompilationOptions Options = new(
        OutputKind.DynamicallyLinkedLibrary,
        optimizationLevel: OptimizationLevel.Release,
        generalDiagnosticOption: ReportDiagnostic.Error,
        deterministic: true
    );

    private static MetadataReference[] References =>
        [
            Net100.References.SystemRuntime,
            Net100.References.SystemCollections,
            Net100.References.SystemRuntimeIntrinsics,
            Net100.References.SystemNumericsVectors,
            RuntimeInMemory(),
        ];

    /// <exception cref="VerificationException">The source has an error or a warning.</exception>
    public static (byte[] Assembly, byte[] Documentation) Compile(
        string assemblyName,
        (string Name, string Text)[] sources,
        CancellationToken cancellation = default
    )
    {
        SyntaxTree[] syntax = [.. sources.AsParallel().AsOrdered().Select(Parse)];
        var compilation = CSharpCompilation.Create(assemblyName, syntax, References, Options);

        // With the symbols and the source inside it, a debugger can step into the assembly wherever it is copied.
        using var image = new MemoryStream();
        using var documentation = new MemoryStream();
        EmitResult result = compilation.Emit(
            image,
            xmlDocumentationStream: documentation,
            options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded),
            embeddedTexts: syntax.Select(tree => EmbeddedText.FromSource(tree.FilePath, tree.GetText())),
            cancellationToken: cancellation
        );
        if (!result.Success)
        {
            Diagnostic error = result.Diagnostics.First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
            throw new VerificationException(
                $"The emitted source does not compile: {error.GetMessage(CultureInfo.InvariantCulture)}"
            );
        }

        return (image.ToArray(), documentation.ToArray());
    }

    /// <summary>The runtime has no file of its own in a program that is published as a single file.</summary>
    private static unsafe PortableExecutableReference RuntimeInMemory()
    {
        if (!typeof(Evaluator).Assembly.TryGetRawMetadata(out byte* metadata, out int length))
        {
            throw new PlatformNotSupportedException("Generating needs a JIT. With Native AOT, generate at build time.");
        }

        return AssemblyMetadata.Create(ModuleMetadata.CreateFromMetadata((nint)metadata, length)).GetReference();
    }

    private static SyntaxTree Parse((string Name, string Text) source) =>
        CSharpSyntaxTree.ParseText(
            SourceText.From(source.Text, Encoding.UTF8, SourceHashAlgorithm.Sha256),
            new CSharpParseOptions(LanguageVersion.CSharp14),
            source.Name
        );
}
