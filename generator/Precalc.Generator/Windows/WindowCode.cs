using Precalc.CompilerServices;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Windows;

/// <summary>All the arithmetic of one window.</summary>
/// <param name="Plan">What it was expanded from.</param>
/// <param name="Forms">The routines of its <see cref="ChainKernel"/>, and then of its <see cref="SegmentKernel"/> for each vector.</param>
internal sealed record WindowCode(WindowPlan Plan, WindowForm[] Forms)
{
    public IEnumerable<Routine> Routines => Forms.SelectMany(form => form.Routines);

    /// <summary>For one report, if no reach has to be summed by itself.</summary>
    public long OperationsOfNormalizer => Operations(nameof(SegmentKernel.Cut), nameof(ChainKernel.Forward));

    /// <summary>For one report. The way back repeats the way forward.</summary>
    public long OperationsOfBeliefs =>
        (2 * OperationsOfNormalizer)
        + Operations(nameof(ChainKernel.Backward), nameof(SegmentKernel.Change), nameof(SegmentKernel.Beliefs));

    public static WindowCode Expand(WindowPlan plan)
    {
        VectorForm[] forms = [VectorForm.OneReport, .. VectorForm.OfWindow];
        return new WindowCode(plan, [.. forms.AsParallel().AsOrdered().Select(form => new WindowForm(plan, form))]);
    }

    /// <summary>The operations of some routines for one report.</summary>
    public long Operations(params string[] names) =>
        names
            .Select(name => Routines.First(routine => routine.Name == name))
            .Sum(routine => routine.Operations / routine.Form.Lanes);
}
