using Precalc.CompilerServices;
using Precalc.Generator.Loops;
using Precalc.Generator.Naming;
using Precalc.Generator.Planning;

namespace Precalc.Generator.Windows;

/// <summary>The routines of a window for one form of vector, or for one report at a time.</summary>
internal sealed class WindowForm
{
    private readonly WindowPlan _plan;

    public WindowForm(WindowPlan plan, VectorForm form)
    {
        (_plan, Form) = (plan, form);
        Routine[] sums =
        [
            OfSegments(
                nameof(SegmentKernel.Cut),
                SegmentTerms.OfCut,
                routine => new SegmentSum(routine).Record(),
                isOpen: false
            ),
            OfSegments(
                nameof(SegmentKernel.Reach),
                SegmentTerms.OfReach,
                routine => new SegmentSum(routine).Record(),
                isOpen: true
            ),
        ];
        Routines = form == VectorForm.OneReport ? [.. OfChain(), .. sums] : [.. sums, .. OfBeliefs()];
    }

    /// <summary>A window's routines take their masses from tables, so their own graph has only an unused vertex.</summary>
    public static EvaluatorShape NoMasses { get; } = new(vertexCount: 1, allPaths: false);

    public VectorForm Form { get; }

    public Routine[] Routines { get; }

    /// <summary>The doubles in the work area, which the routines use in turn.</summary>
    public int WorkLength { get; private set; }

    private Routine[] OfChain()
    {
        return
        [
            Of(nameof(ChainKernel.Gather), steps => steps.Gather()),
            Of(nameof(ChainKernel.Forward), steps => steps.Forward()),
            Of(nameof(ChainKernel.Backward), steps => steps.Backward()),
            Of(nameof(ChainKernel.BestForward), steps => steps.BestForward()),
            Of(nameof(ChainKernel.BestBackward), steps => steps.BestBackward()),
        ];

        Routine Of(string name, Action<ChainSteps> body) =>
            Record(name, code => body(new ChainSteps(code, _plan.Width)));
    }

    private Routine[] OfBeliefs() =>
        [
            OfSegments(
                nameof(SegmentKernel.Change),
                SegmentTerms.OfChange,
                routine => new ChangeSum(routine).Record(),
                isOpen: true
            ),
            Record(nameof(SegmentKernel.Beliefs), code =>
                Columns.Repeat(code, _plan.Width, ChainTerms.OfBeliefs, report =>
                    ChangeSum.Beliefs(code, _plan.Width, report)
                )
            ),
        ];

    private Routine OfSegments(string name, string[] equations, Action<SegmentRoutine> body, bool isOpen) =>
        Record(name, code =>
        {
            var work = new WorkArea("work", Form);
            string[] heading =
            [
                $"Vertex {_plan.Report} is the report, and the vertices 1 to {_plan.Width} are the reports before it. m = {_plan.FarCount}.",
                .. equations,
            ];
            if (Form == VectorForm.OneReport)
            {
                Array.ForEach(heading, code.Section);
                Sum(new Columns(new Turn(Loop: null), _plan.Width, lanes: 1));
            }
            else
            {
                Columns.Repeat(code, _plan.Width, heading, Sum);
            }

            WorkLength = Math.Max(WorkLength, work.Length);

            void Sum(Columns report) => body(new SegmentRoutine(code, _plan, report, work, isOpen));
        });

    private Routine Record(string name, Action<RoutineBuilder> body) =>
        RoutineBuilder.Record(NoMasses, Form, name, body);
}
