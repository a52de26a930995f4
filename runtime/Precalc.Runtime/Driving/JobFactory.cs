using Precalc.CompilerServices;

namespace Precalc.Driving;

/// <summary>Finds the kernels of each method among those of an evaluator, and wraps the loops as kernels.</summary>
/// <param name="graph">The evaluator's graph.</param>
/// <param name="oneScenario">Its kernels for one scenario.</param>
/// <param name="inLanes">Its kernels with a scenario in each lane, if it has any.</param>
internal sealed class JobFactory(Graph graph, KernelForm oneScenario, KernelForm? inLanes)
{
    /// <summary>BestPath reads its tables again, so those of all lanes should fit the second-level cache.</summary>
    private const int MostRowsOfBestPathInLanes = 1 << 12;

    public Call CallFor(Method method)
    {
        Job single = JobFor(method, oneScenario);

        // Loops that also sum pieces or gradients have no mass folded in.
        bool replacesFixedMasses = oneScenario.Pieces.Count > 0 || oneScenario.Gradient is not null;
        return new Call(single, HasLanesFor(method) ? JobFor(method, inLanes!) : single, replacesFixedMasses);
    }

    private bool HasLanesFor(Method method)
    {
        if (inLanes is null || (RowsOf(method, inLanes) is null && RowsOf(method, oneScenario) is not null))
        {
            return false;
        }

        return method != Method.BestPath || inLanes.Table!.RowCount <= MostRowsOfBestPathInLanes;
    }

    private Job JobFor(Method method, KernelForm form)
    {
        bool needsConflict = method is Method.Conflict or Method.Evaluate or Method.ConflictGradient;
        bool needsNormalizer = method is not (Method.Conflict or Method.ConflictGradient);
        RowKernel? conflict = needsConflict ? form.Conflict : null;
        RowKernel? normalizer = needsNormalizer ? form.Normalizer : null;
        if (form.Split is not null)
        {
            SplitSum? again = form.Lanes > 1 && needsNormalizer ? SplitOfOneScenario(needsNormalizer) : null;
            var both = new SplitSum(graph, form.Split, form.Lanes, needsNormalizer, again);
            (conflict, normalizer) = needsNormalizer ? (null, both) : (both, (RowKernel?)null);
        }

        return new Job(method, graph, form, conflict, normalizer, RowsOf(method, form));
    }

    private RowKernel? RowsOf(Method method, KernelForm form) =>
        method switch
        {
            Method.Evaluate or Method.BestPath => WithPieces(form.Table, form),
            Method.ConflictGradient => form.ConflictGradient ?? GradientOf(form),
            Method.PathGradient when form is { Gradient: not null, PathGradient: not null } => new ChainRule(
                graph,
                form.Pieces,
                GradientOf(form)!,
                WithPieces(form.PathGradient, form)!
            ),
            Method.PathGradient => WithPieces(form.PathGradient, form),
            _ => null,
        };

    private RowKernel? WithPieces(RowKernel? paths, KernelForm form) =>
        paths is null || form.Pieces.Count == 0
            ? paths
            : new PieceSums(graph, form.Pieces, SplitOfOneScenario(needsNormalizer: false), paths);

    private GradientSum? GradientOf(KernelForm form) => form.Gradient is null ? null : new(graph, form.Gradient);

    private SplitSum SplitOfOneScenario(bool needsNormalizer) =>
        new(graph, oneScenario.Split!, lanes: 1, needsNormalizer, again: null);
}
