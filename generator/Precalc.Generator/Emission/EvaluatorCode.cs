using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;

namespace Precalc.Generator.Emission;

/// <summary>All the arithmetic of one evaluator.</summary>
/// <param name="Plan">What it was expanded from.</param>
/// <param name="Forms">What is in loops, for each form of vector. Empty if all is expanded in full.</param>
/// <param name="Kernels">What is expanded in full.</param>
/// <param name="Variables">The inputs of those kernels.</param>
internal sealed record EvaluatorCode(EvaluatorPlan Plan, FormCode[] Forms, KernelSet Kernels, KernelVariables Variables)
{
    public EvaluatorShape Shape => Variables.Shape;

    /// <exception cref="LimitExceededException">It is too large. The message says what would make it smaller.</exception>
    public static EvaluatorCode Expand(GenerationRequest request)
    {
        try
        {
            EvaluatorPlan plan = Planner.Plan(request.Shape, request.HasGradient).Plan;
            VertexWay vertices = request.HasVertexBeliefs ? Planner.WayOfVertices(request.Shape) : VertexWay.None;
            return Expand(request.Shape, plan with { Vertices = vertices });
        }
        catch (LimitExceededException e)
        {
            throw new LimitExceededException(
                e.Problem with
                {
                    Remedies = SizeLimits.RemediesFor(request.Shape, request.HasGradient),
                }
            );
        }
    }

    public static EvaluatorCode Expand(EvaluatorShape shape, EvaluatorPlan plan)
    {
        var variables = new KernelVariables(shape, plan.FewestLeftOut is int fewest ? new LongPieces(fewest) : null);
        var kernels = new KernelSet(
            Conflict: plan.IsSplit ? null : KernelSet.ExpandConflict(shape),
            Normalizer: plan.IsSplit ? null : KernelSet.ExpandNormalizer(shape),
            Table: plan.HasTableInLoops ? null : KernelSet.ExpandTable(variables),
            Vertices: plan.Vertices == VertexWay.Expanded ? KernelSet.ExpandVertices(shape) : null,
            ConflictGradient: plan.Gradients == GradientWay.Expanded ? GradientExpander.OfConflict(shape) : null,
            PathGradient: shape.Chosen.Count > 0 ? ExpandPathGradient(plan.Gradients, variables) : null
        );
        SizeLimits.CheckOperations(kernels.Operations);

        FormCode[] forms =
        [
            .. VectorForm.All.AsParallel().AsOrdered().Select(form => FormCode.Expand(shape, plan, form)),
        ];
        return new EvaluatorCode(plan, [.. forms.Where(form => form.Routines.Any())], kernels, variables);
    }

    private static Kernel? ExpandPathGradient(GradientWay way, KernelVariables variables) =>
        way switch
        {
            GradientWay.Expanded => GradientExpander.OfChosenPaths(variables),
            GradientWay.Loops => GradientExpander.BesideLoops(variables),
            GradientWay.LoopsAndSlopes => GradientExpander.ForSlopes(variables),
            _ => null,
        };
}
