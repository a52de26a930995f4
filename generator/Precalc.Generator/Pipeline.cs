namespace Precalc.Generator;

/// <summary>From a request to checked files: expand, simplify, schedule, write, compile, check.</summary>
internal static class Pipeline
{
    public const int StageCount = 4;

    /// <exception cref="VerificationException">What was compiled disagrees with exact arithmetic.</exception>
    public static GeneratedFiles Generate(GenerationRequest request, Action<string>? onStage = null)
    {
        onStage?.Invoke("Expanding and simplifying the formulas");
        Kernel[] kernels =
        [
            .. Expansion.Kernels(request.Shape),
            .. request.HasGradient ? Gradients.Kernels(request.Shape) : [],
        ];
        SizeLimits.CheckExpanded(kernels);

        onStage?.Invoke("Writing C#");
        string source = SourceWriter.Write(request, kernels);

        onStage?.Invoke("Compiling");
        (byte[] assembly, byte[] documentation) = Compiler.Compile(request, source);

        onStage?.Invoke("Checking against exact arithmetic");
        Verifier.Verify(EvaluatorLoader.Load(assembly, request.ClassName, request.Shape.VertexCount));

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
