using Precalc.Generator.Checking;
using Precalc.Generator.Compilation;
using Precalc.Generator.Emission;
using Precalc.Generator.Expansion;
using Precalc.Generator.Formulas;
using Precalc.Generator.Requests;

namespace Precalc.Generator;

/// <summary>From a request to checked files. Each stage has a folder.</summary>
internal static class Pipeline
{
    public const int StageCount = 4;

    /// <exception cref="VerificationException">
    /// What was compiled disagrees with the recurrences in exact arithmetic.
    /// </exception>
    public static GeneratedFiles Generate(GenerationRequest request, Action<string>? onStage = null)
    {
        onStage?.Invoke("Expanding and simplifying the formulas");
        var kernels = KernelSet.Expand(request.Shape, request.HasGradient);
        SizeLimits.CheckOperations(kernels.Operations);

        onStage?.Invoke("Writing C#");
        string source = SourceWriter.Write(request, kernels.All);

        onStage?.Invoke("Compiling");
        (byte[] assembly, byte[] documentation) = Compiler.Compile(request.ClassName, source);

        onStage?.Invoke("Checking against exact arithmetic");
        Verifier.Verify(EvaluatorLoader.LoadImage(assembly, request.ClassName, request.Shape.VertexCount));

        return new GeneratedFiles(
            request.ClassName,
            source,
            assembly,
            documentation,
            Manifest.Write(request, kernels),
            FormulaPage.Write(request)
        );
    }
}
