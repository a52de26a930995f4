using Precalc.Generator.Checking;
using Precalc.Generator.Compilation;
using Precalc.Generator.Emission;
using Precalc.Generator.Formulas.Page;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;

namespace Precalc.Generator;

/// <summary>From a request to checked files. Each stage has a folder.</summary>
internal static class Pipeline
{
    public const int StageCount = 4;

    /// <exception cref="VerificationException">
    /// What was compiled fails its check.
    /// </exception>
    public static GeneratedFiles Generate(GenerationRequest request, Action<string>? onStage = null)
    {
        onStage?.Invoke("Expanding and simplifying the formulas");
        var code = EvaluatorCode.Expand(request);
        CodeletCheck.Run(code);

        onStage?.Invoke("Writing C#");
        string source = SourceWriter.Write(request, code);

        onStage?.Invoke("Compiling");
        (byte[] assembly, byte[] documentation) = Compiler.Compile(request.AssemblyName, source);

        onStage?.Invoke("Checking against known results");
        Evaluator evaluator = EvaluatorLoader.LoadImage(assembly, request.ClassName, request.Shape.VertexCount);
        Verifier.Verify(evaluator, code.Plan, GenerateAndLoad);

        return new GeneratedFiles(
            request.ClassName,
            request.AssemblyName,
            source,
            assembly,
            documentation,
            Manifest.Write(request, code),
            FormulaPage.Write(request, code, source)
        )
        {
            Front = request.HasFrontApart ? SourceWriter.WriteFront(request) : null,
        };
    }

    /// <summary>Checks an evaluator, and returns the largest relative error.</summary>
    /// <exception cref="VerificationException">It is above 1e-12.</exception>
    public static double Verify(Evaluator evaluator) =>
        Verifier.Verify(evaluator, Planner.Plan(evaluator.Shape, hasGradient: false).Plan, GenerateAndLoad);

    private static Evaluator GenerateAndLoad(EvaluatorShape shape)
    {
        GeneratedFiles files = Generate(new GenerationRequest(shape));
        return EvaluatorLoader.LoadImage(files.Assembly, files.ClassName);
    }
}
