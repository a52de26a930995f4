using Precalc.Generator.Differentiating;
using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Generator.Splitting;
using Precalc.Generator.Tabulating;

namespace Precalc.Generator.Emission;

/// <summary>All the arithmetic of one evaluator.</summary>
/// <param name="Forms">What is in loops, for each form of vector. Empty if all is expanded in full.</param>
/// <param name="Gradients">The loops of the gradients, likewise.</param>
/// <param name="Kernels">What is expanded in full.</param>
/// <param name="Variables">The inputs of those kernels.</param>
internal sealed record EvaluatorCode(
    FormCode[] Forms,
    GradientRoutines[] Gradients,
    KernelSet Kernels,
    KernelVariables Variables
)
{
    public bool IsSplit => Forms.Length > 0;

    public bool HasTableInLoops => IsSplit && Forms[0].Table is not null;

    public bool HasGradientInLoops => Gradients.Length > 0;

    /// <summary>Whether k and Z can be had for a scenario in each lane.</summary>
    public bool HasLanes => !IsSplit || Array.Exists(Forms, form => form.Plan.Split.Form.IsAcrossScenarios);

    /// <summary>Whether the rows can too.</summary>
    public bool HasRowsInLanes => HasLanes && Variables.Pieces is null;

    public IEnumerable<Routine> Routines =>
        Forms.SelectMany(form => form.Routines).Concat(Gradients.SelectMany(gradient => gradient.Routines));

    public static EvaluatorCode Expand(GenerationRequest request)
    {
        EvaluatorPlan plan = Planner.Plan(request);
        EvaluatorCode code =
            plan == EvaluatorPlan.InFull
                ? new([], [], KernelSet.Expand(request.Shape, request.HasGradient), new KernelVariables(request.Shape))
                : ExpandWithLoops(request, plan);
        SizeLimits.CheckOperations(code.Kernels.Operations);
        return code;
    }

    private static EvaluatorCode ExpandWithLoops(GenerationRequest request, EvaluatorPlan plan)
    {
        EvaluatorShape shape = request.Shape;
        LongPieces? pieces = plan.FewestLeftOut is int fewest ? new LongPieces(fewest) : null;
        var variables = new KernelVariables(shape, pieces, HasRestOfScale: plan.Forms[0].Split.HasUnit);
        bool expandsGradient = request.HasGradient && plan.Gradients.Length == 0;
        var kernels = new KernelSet(
            Conflict: null,
            Normalizer: null,
            Table: plan.Forms[0].Table is null ? KernelSet.ExpandTable(variables) : null,
            ConflictGradient: expandsGradient ? GradientExpander.OfConflict(shape) : null,
            PathGradient: ExpandPathGradient()
        );

        // The graph of a piece has other masses in the places of the fixed ones.
        EvaluatorShape ofLoops = pieces is null ? shape : new EvaluatorShape(shape.VertexCount, allPaths: false);
        return new EvaluatorCode(
            [.. plan.Forms.AsParallel().AsOrdered().Select(form => FormCode.Expand(ofLoops, form))],
            [.. plan.Gradients.Select(GradientRoutines.Expand)],
            kernels,
            variables
        );

        Kernel? ExpandPathGradient()
        {
            if (expandsGradient)
            {
                return GradientExpander.OfChosenPaths(shape);
            }

            return request.HasGradient ? GradientExpander.BesideLoops(variables) : null;
        }
    }
}

/// <summary>The routines of one form of vector.</summary>
/// <param name="Plan">What they were expanded from.</param>
/// <param name="Split">Those of k and Z.</param>
/// <param name="Table">That of all paths, if it is in loops.</param>
/// <param name="TableLength">The numbers in its work area.</param>
internal sealed record FormCode(FormPlan Plan, SplitRoutines Split, Routine? Table, int TableLength)
{
    public long TableOperations => Table?.Operations ?? 0;

    public IEnumerable<Routine> Routines => Split.First.Concat(Split.Second).Append(Table).OfType<Routine>();

    public static FormCode Expand(EvaluatorShape shape, FormPlan plan)
    {
        var area = new WorkArea("work", plan.Split.Form);
        Routine? table = plan.Table is null ? null : new TableRoutine(shape, plan.Table, area).Record();
        return new FormCode(plan, SplitRoutines.Expand(shape, plan.Split), table, area.Length);
    }
}
