using Precalc.Generator;
using Precalc.Generator.Compilation;
using Precalc.Generator.Requests;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Checking;

public class VerifierTests
{
    [Theory]
    [InlineData("double.MinNative(", "double.MinNative(0.99999999999 * ", 1, "scalar form gives")]
    [InlineData("ConflictKernel, NoKernel, NoKernel>", "NormalizerKernel, NoKernel, NoKernel>", 1, "batch form gives")]
    [InlineData(
        "ScalarRunner.Gradient<ConflictGradientKernel>(VertexCount, p, q,",
        "ScalarRunner.Gradient<ConflictGradientKernel>(VertexCount, q, p,",
        1,
        "A derivative by"
    )]
    [InlineData("EmittedEvaluator(1,", "EmittedEvaluator(99,", 2, "format version 99")]
    public void A_tampered_evaluator_is_caught(string original, string tampered, int exitCode, string message)
    {
        using var folder = new TemporaryFolder();
        var request = new GenerationRequest(new EvaluatorShape(3, allPaths: true)) { HasGradient = true };
        string source = Pipeline.Generate(request).Source.Replace(original, tampered, StringComparison.Ordinal);
        File.WriteAllBytes(folder["Tampered.dll"], Compiler.Compile(request.ClassName, source).Assembly);

        Tool run = Tool.Run("verify", folder["Tampered.dll"]);

        Assert.Equal(exitCode, run.Code);
        Assert.Contains(message, run.Error);
    }
}
