using Precalc.CompilerServices;
using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;
using Precalc.Recurrences.Subsets;

namespace Precalc.Generator.Differentiating;

/// <summary>The routines of one <see cref="GradientKernel"/>.</summary>
/// <remarks>
/// The split is written once more here, as codelets between tables, and each is differentiated by the symbolic core.
/// The routines of k itself are unrolled too far for that: in reverse they would be three times as long. These loop
/// over the vertices as well, and take the masses from a table.
/// </remarks>
/// <param name="Plan">What they were expanded from.</param>
/// <param name="Length">The doubles in each of their work areas.</param>
/// <param name="Routines">The sweep, the reverse of the blocked and of the open sum, and that of the sweep.</param>
internal sealed record GradientRoutines(GradientPlan Plan, int Length, Routine[] Routines)
{
    public static GradientRoutines Expand(GradientPlan plan)
    {
        int side = plan.Left + plan.Right;
        var areas = new TwinAreas(plan.Form);

        // The runtime looks for them at the start of the areas.
        Cells masses = areas.Scalars("masses", side * side);
        var left = new GradientHalf("left", SweepTerms.Left, plan, areas, masses, plan.Left);
        var right = new GradientHalf(
            "right",
            SweepTerms.Right,
            plan,
            areas,
            masses.From(plan.Left * (side + 1)),
            plan.Right
        );
        var crossing = new GradientCrossing(plan, areas, masses, left.Ends, right.Ends);
        Routine[] routines =
        [
            Record(nameof(GradientKernel.Sweep), code => Sweep(new Pass(code, IsReverse: false))),
            Record(nameof(GradientKernel.ReverseBlocked), code => DifferentiateTotal(code, isOpen: false)),
            Record(nameof(GradientKernel.ReverseOpen), code => DifferentiateTotal(code, isOpen: true)),
            Record(nameof(GradientKernel.ReverseSweep), code => Sweep(new Pass(code, IsReverse: true))),
        ];
        return new GradientRoutines(plan, areas.Length, routines);

        void Sweep(Pass pass)
        {
            pass.InOrder(
                Section("The left half.", left.Record),
                Section(
                    "The right half. Its vertices are numbered backward, so 1 is the last of the graph.",
                    right.Record
                ),
                Section("The edges across the middle.", crossing.Tabulate)
            );

            Action Section(string title, Action<Pass> record) =>
                () =>
                {
                    pass.Code.Section(title);
                    record(pass);
                };
        }

        void DifferentiateTotal(RoutineBuilder code, bool isOpen)
        {
            new Pass(code, IsReverse: true).Codelet(codelet =>
            {
                EndSweep<Symbol> ofLeft = left.ReadTotals(codelet);
                EndSweep<Symbol> ofRight = right.ReadTotals(codelet);
                codelet.AddToResult(
                    isOpen
                        ? SplitTotals.OneHalfQuiet(ofLeft, ofRight)
                        : SplitTotals.ConflictInHalves(ofLeft, ofRight, code.Constant(plan.Unit))
                );
            });
            crossing.Differentiate(code, isOpen);
        }

        Routine Record(string name, Action<RoutineBuilder> body) =>
            RoutineBuilder.Record(new EvaluatorShape(side, allPaths: false), plan.Form, name, body);
    }

    /// <summary>The number of operations that are executed for the derivatives of k, or of Z.</summary>
    public long Operations(bool ofNormalizer)
    {
        string unused = ofNormalizer ? nameof(GradientKernel.ReverseBlocked) : nameof(GradientKernel.ReverseOpen);
        return Routines.Where(routine => routine.Name != unused).Sum(routine => routine.Operations);
    }
}
