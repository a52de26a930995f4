using System.Diagnostics;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Emission;

/// <summary>The call into the runtime that is the body of each method of an evaluator.</summary>
internal sealed class RuntimeCalls(EvaluatorCode code)
{
    private const string None = "NoKernel";

    private readonly EvaluatorShape _shape = code.Variables.Shape;

    public string TableKernel => _shape.RowCount > 0 ? "TableKernel" : None;

    private string PathKernel => _shape.Chosen.Count > 0 ? "PathGradientKernel" : None;

    private bool MayUnderflow => _shape.VertexCount >= SplitPlan.FewestVerticesToUnderflow;

    public string BodyOf(EvaluatorMethod method) =>
        method.Name switch
        {
            nameof(Evaluator.BestPath) => $"BestPathRunner.Run(this, {method.Arguments})",
            nameof(Evaluator.BestPathBatch) => $"BestPathRunner.RunBatch(this, {method.Arguments})",
            _ when InLoops(method) is string call => $"{call}({method.Arguments})",
            _ => InFull(method),
        };

    private string? InLoops(EvaluatorMethod method) =>
        method.Name switch
        {
            _ when !code.IsSplit => null,
            nameof(Evaluator.Conflict) or nameof(Evaluator.Normalizer) or nameof(Evaluator.ConflictBatch) =>
                $"Split.Runner.{method.Name}",
            nameof(Evaluator.Evaluate) => $"Split.Runner.Table<{TableKernel}>",
            nameof(Evaluator.EvaluateBatch) => $"Split.Runner.TableBatch<{TableKernel}>",
            _ when code.HasGradientInLoops => GradientInLoops(method),
            nameof(Evaluator.PathGradient) => $"Split.Runner.Table<{PathKernel}>",
            nameof(Evaluator.PathGradientBatch) => $"Split.Runner.TableBatch<{PathKernel}>",
            _ => null,
        };

    private string GradientInLoops(EvaluatorMethod method) =>
        method.Name switch
        {
            nameof(Evaluator.ConflictGradient) => "Gradient.Runner.Conflict",
            nameof(Evaluator.ConflictGradientBatch) => "Gradient.Runner.ConflictBatch",
            nameof(Evaluator.PathGradient) => $"Gradient.Runner.Paths<{PathKernel}>",
            nameof(Evaluator.PathGradientBatch) => $"Gradient.Runner.PathsBatch<{PathKernel}>",
            _ => throw new UnreachableException(),
        };

    private string InFull(EvaluatorMethod method)
    {
        // What divides by Z must tell underflow from total conflict, for which it needs the fixed masses.
        string scalar = MayUnderflow ? "LongGraphRunner" : "ScalarRunner";
        string batch = MayUnderflow ? "LongGraphRunner" : "BatchRunner";
        string graph = MayUnderflow ? "Shape" : "VertexCount";
        string all = method.Arguments;
        return method.Name switch
        {
            nameof(Evaluator.Conflict) => $"ScalarRunner.Value<ConflictKernel>(VertexCount, {all})",
            nameof(Evaluator.Normalizer) => $"{scalar}.Value<NormalizerKernel>({graph}, {all})",
            nameof(Evaluator.Evaluate) =>
                $"{scalar}.Table<ConflictKernel, NormalizerKernel, {TableKernel}>({graph}, {all})",
            nameof(Evaluator.ConflictBatch) => BatchOfOneKernel("ConflictKernel", "conflict"),
            nameof(Evaluator.EvaluateBatch) =>
                $"{batch}.Run<ConflictKernel, NormalizerKernel, {TableKernel}>({graph}, {all})",
            nameof(Evaluator.ConflictGradient) => $"ScalarRunner.Gradient<ConflictGradientKernel>(VertexCount, {all})",
            nameof(Evaluator.PathGradient) => $"{scalar}.Table<{None}, NormalizerKernel, {PathKernel}>({graph}, {all})",
            nameof(Evaluator.ConflictGradientBatch) => BatchOfOneKernel("ConflictGradientKernel", "gradient"),
            nameof(Evaluator.PathGradientBatch) =>
                $"{batch}.Run<{None}, NormalizerKernel, {PathKernel}>({graph}, p, q, default, normalizer, support, plausibility, scenarios)",
            _ => throw new UnreachableException(),
        };
    }

    private static string BatchOfOneKernel(string kernel, string output) =>
        $"BatchRunner.Run<{kernel}, {None}, {None}>(VertexCount, p, q, {output}, default, default, default, scenarios)";
}
