using Precalc.CompilerServices;
using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Splitting;

/// <summary>The routines of one <see cref="CompilerServices.SplitKernel"/>.</summary>
/// <param name="Plan">What they were expanded from.</param>
/// <param name="Layout">Their work areas.</param>
/// <param name="First">The routines that every scenario runs: the sweeps, and the blocked sum.</param>
/// <param name="Second">The routines of the open sum. A batch leaves them to the kernel of one scenario.</param>
internal sealed record SplitRoutines(SplitPlan Plan, SplitLayout Layout, Routine[] First, Routine[] Second)
{
    public const string OfGroups = "TabulateGroups";

    public static SplitRoutines Expand(EvaluatorShape shape, SplitPlan plan)
    {
        var layout = new SplitLayout(plan, new WorkArea("shared", plan.Form), new WorkArea("own", plan.Form));
        Routine? groups =
            plan.GroupCount > 1
                ? Record(OfGroups, code => CrossingSum.TabulateGroups(code, plan, layout, plan.TabulatesOpenEarly))
                : null;
        Routine[] first =
        [
            Record(nameof(SplitKernel.Sweep), code => Sweep(code, plan, layout)) with
            {
                Stages = groups is null ? [] : [groups],
            },
            Record(nameof(SplitKernel.SumBlocked), code => new CrossingSum(code, plan, layout, isOpen: false).Record()),
        ];
        if (plan.Form.IsAcrossScenarios)
        {
            return new SplitRoutines(plan, layout, first, Second: []);
        }

        Routine[] second =
        [
            Record(nameof(SplitKernel.PrepareOpen), code => CrossingSum.PrepareOpen(code, plan, layout)),
            Record(nameof(SplitKernel.SumOpen), code => new CrossingSum(code, plan, layout, isOpen: true).Record()),
        ];
        return new SplitRoutines(plan, layout, first, second);

        Routine Record(string name, Action<RoutineBuilder> body) => RoutineBuilder.Record(shape, plan.Form, name, body);
    }

    private static void Sweep(RoutineBuilder code, SplitPlan plan, SplitLayout layout)
    {
        EndSweep<Symbol> left = new HalfSweep(code, plan, layout.Left, layout.Shared).Run();
        EndSweep<Symbol> right = new HalfSweep(code, plan, layout.Right, layout.Shared).Run();
        code.Section("What needs no edge across the middle.");
        Symbol conflictInHalves = SplitTotals.ConflictInHalves(left, right, code.Constant(plan.Unit));
        Store(0, SplitTerms.ConflictInHalves, conflictInHalves);
        Store(1, SplitTerms.BothConsistent, SplitTotals.BothConsistent(left, right));
        Store(2, SplitTerms.OneHalfQuiet, SplitTotals.OneHalfQuiet(left, right));

        void Store(int place, Term term, Symbol value) =>
            code.Store(term.Kind, layout.Totals.FieldAt(place, term.Kind), 0, value.Named(term.Kind));
    }
}
