using Precalc.CompilerServices;
using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Splitting;

/// <summary>The loops that give the support and the plausibility of visiting each vertex of a split's left half.</summary>
/// <remarks>
/// The crossing tells what each set of the left half is worth to Z, and a <see cref="SweepBack"/> takes those worths to each
/// vertex. The runtime runs the same loops on the mirrored graph for the other half. So the crossing is summed twice, but
/// nothing of it has to be reversed, which would cost several times as much.
/// </remarks>
/// <param name="Plan">What they were expanded from.</param>
/// <param name="Routine">The routine, with its stages and its two branches.</param>
/// <param name="WorkLength">The doubles in its work area.</param>
internal sealed record VertexCode(SplitPlan Plan, Routine Routine, int WorkLength)
{
    /// <summary>The worths are differences, unless Z is less than this share of its first term, as in the runtime's own Z.</summary>
    private const double SmallestShareKept = 1.0 / 32;

    public static VertexCode Expand(SplitPlan plan)
    {
        var area = new WorkArea("work", plan.Form);

        // The runtime leaves the two factors of 1/Z at the start of the area.
        Table factors = area.Scalars("factors", 2);
        var layout = new SplitLayout(plan, shared: area, own: area);
        var kept = KeptSteps.In(area, plan.Left, plan.Form);
        Table worths = area.Vectors(VertexTerms.Worth.Kind, (1 << plan.Left) / plan.Form.Lanes);
        (Table bothConsistent, Table clear, Table noneFired) = (
            layout.Totals,
            layout.Totals.From(1),
            layout.Totals.From(2)
        );
        string ofClear = SweepTerms.Right.Clear.Of(plan.Left + 1);
        string ofNoneFired = SweepTerms.Right.NoneFired.Of(plan.Left + 1);

        Routine[] branches = [Record("SubtractBlocked", SubtractBlocked), Record("AddOpen", AddOpen)];
        Routine[] stages =
        [
            Record(nameof(SplitKernel.Sweep), Sweep),
            .. plan.GroupCount == 1 ? [] : new[] { Record(SplitRoutines.OfGroups, TabulateGroups) },
        ];
        Routine main = Record(nameof(RowKernel.Run), Finish) with { Stages = stages, Branches = branches };
        return new VertexCode(plan, main, area.Length);

        void Sweep(RoutineBuilder code)
        {
            EndSweep<Symbol> left = new HalfSweep(code, plan, layout.Left, area, kept).Run();
            EndSweep<Symbol> right = new HalfSweep(code, plan, layout.Right, area).Run();
            code.Store(SplitTerms.BothConsistent.Kind, bothConsistent, 0, SplitTotals.BothConsistent(left, right));
            code.Store(ofClear, clear, 0, right.Normalizer);
            code.Store(ofNoneFired, noneFired, 0, right.NoneFired);
        }

        void TabulateGroups(RoutineBuilder code) =>
            CrossingSum.TabulateGroups(code, plan, layout, plan.TabulatesOpenEarly);

        void SubtractBlocked(RoutineBuilder code)
        {
            Symbol total = code.Load(ofClear, clear);
            new CrossingSum(code, plan, layout, isOpen: false).RecordWorths(worths, blocked => total - blocked);
        }

        void AddOpen(RoutineBuilder code)
        {
            CrossingSum.PrepareOpen(code, plan, layout);
            Symbol quiet = code.Load(ofNoneFired, noneFired);
            new CrossingSum(code, plan, layout, isOpen: true).RecordWorths(worths, open => quiet + open);
        }

        void Finish(RoutineBuilder code)
        {
            // Both sweeps started from the unit.
            Symbol outOfUnits = (code.Constant(1 / (plan.Unit * plan.Unit)) * code.LoadPlain(factors, 0)).Named(
                "scale_part1"
            );
            Symbol scale = (outOfUnits * code.LoadPlain(factors, 1)).Named("scale");
            Symbol overNormalizer = (code.LoadPlain(bothConsistent) * scale).Named("bothConsistent_scale");
            code.Branch(overNormalizer, 1 / SmallestShareKept, ifAtMost: branches[0], ifAbove: branches[1]);
            new SweepBack(code, kept, worths, scale).Record(plan.Left);
        }

        // No mass is folded in, since the mirrored graph has others in their places.
        Routine Record(string name, Action<RoutineBuilder> body) =>
            RoutineBuilder.Record(new EvaluatorShape(plan.Left + plan.Right, allPaths: false), plan.Form, name, body);
    }
}
