using Precalc.Generator.Compilation;
using Precalc.Generator.Emission;
using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;

namespace Precalc.Tests.Support;

/// <summary>Evaluators by a given plan, whatever the planner would choose.</summary>
internal static class Plans
{
    public static KernelSet ExpandInFull(EvaluatorShape shape, GradientWay gradients = GradientWay.None) =>
        EvaluatorCode.Expand(shape, new EvaluatorPlan { Gradients = gradients }).Kernels;

    public static Evaluator Load(EvaluatorShape shape, EvaluatorPlan plan)
    {
        var request = new GenerationRequest(shape, hasGradient: plan.Gradients != GradientWay.None);
        string source = SourceWriter.Write(request, EvaluatorCode.Expand(shape, plan));
        return EvaluatorLoader.LoadImage(
            Compiler.Compile(request.ClassName, [("Source.cs", source)]).Assembly,
            request.ClassName
        );
    }
}
