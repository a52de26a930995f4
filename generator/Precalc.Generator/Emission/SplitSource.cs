using Precalc.CompilerServices;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Generator.Splitting;

namespace Precalc.Generator.Emission;

/// <summary>What the template needs to write the split kernels of an evaluator.</summary>
internal static class SplitSource
{
    public static object Describe(GenerationRequest request, FormCode form)
    {
        SplitRoutines split = form.Split;
        SplitPlan plan = split.Plan;
        var syntax = new VectorSyntax(plan.Form, request.ClassName);
        string perNumber = plan.Form.IsAcrossScenarios ? $" * {syntax.Type}.Count" : "";
        return new
        {
            plan.Form.Name,
            plan.Form.IsAcrossScenarios,
            syntax.Class,
            syntax.Number,
            SharedLength = $"{split.Layout.Shared.Length}{perNumber}",
            OwnLength = $"{split.Layout.Own.Length}{perNumber}",
            plan.Left,
            plan.GroupCount,
            Summary = Summary(plan),
            Operations = Operations(split.First),
            TableSummary = form.Plan.Table is null ? null : Summary(form.Plan.Table),
            form.TableOperations,
            TableBody = form.Table is null ? null : Print(request.Shape, form.Table, syntax),
            FurtherOperations = Operations(split.Second),
            Routines = split
                .First.Concat(split.Second)
                .Select(routine => Describe(request.Shape, routine, syntax))
                .ToArray(),
        };
    }

    public static long Operations(Routine[] routines) => routines.Sum(routine => routine.Operations);

    private static object Describe(EvaluatorShape shape, Routine routine, VectorSyntax syntax) =>
        new
        {
            routine.Name,
            IsSum = routine.Name is nameof(SplitKernel.SumBlocked) or nameof(SplitKernel.SumOpen),
            Body = Print(shape, routine, syntax),
        };

    private static string Print(EvaluatorShape shape, Routine routine, VectorSyntax syntax)
    {
        IReadOnlyList<string> body = new RoutinePrinter(shape, routine, syntax).Print();
        if (routine.Prelude is not Routine prelude)
        {
            return string.Join('\n', body);
        }

        string area = prelude
            .Steps.OfType<Store>()
            .Select(store => store.Table.Start.Array)
            .OfType<ArrayStart>()
            .First()
            .Area.Name;
        string[] lines =
        [
            $"{prelude.Name}(ref p, ref q, ref {area});",
            .. body,
            "[MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]",
            $"static void {prelude.Name}(ref Credibilities<{syntax.Number}> p, ref Doubts<{syntax.Number}> q, ref {syntax.Number} {area})",
            "{",
            .. new RoutinePrinter(shape, prelude, syntax).Print().Select(line => $"    {line}"),
            "}",
        ];
        return string.Join('\n', lines);
    }

    private static string Summary(TablePlan plan) =>
        $"blocks of {plan.LowCount} vertices, after passes of {string.Join(" + ", plan.Passes)}";

    private static string Summary(SplitPlan plan)
    {
        string lanes = plan.Form.IsAcrossScenarios ? "a scenario in each lane" : $"{plan.Form.Lanes} sets in a vector";
        return $"split after vertex {plan.Left}, {lanes}, {plan.GroupCount} x {1 << plan.GroupBits} vectors on the left, "
            + $"the right folded {string.Join(" + ", plan.Folds)} vertices at a time";
    }
}
