using Precalc.CompilerServices;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Precalc.Generator.Splitting;

namespace Precalc.Generator.Emission;

/// <summary>What the template needs to write the split kernels of an evaluator.</summary>
internal static class SplitSource
{
    public static object Describe(EvaluatorShape shape, FormCode form)
    {
        SplitRoutines split = form.Split;
        SplitPlan plan = split.Plan;
        var syntax = new VectorSyntax(plan.Form);
        string perNumber = plan.Form.IsAcrossScenarios ? $" * {syntax.Type}.Count" : "";
        return new
        {
            plan.Form.Name,
            plan.Form.IsAcrossScenarios,
            syntax.Number,
            SharedLength = $"{split.Layout.Shared.Length}{perNumber}",
            OwnLength = $"{split.Layout.Own.Length}{perNumber}",
            plan.Left,
            plan.GroupCount,
            plan.HasUnit,
            Unit = CSharpPrinter.Literal(plan.Unit * plan.Unit),
            TableBody = form.Table is null ? null : Print(shape, form.Table, syntax),
            Routines = split.First.Concat(split.Second).Select(routine => Describe(shape, routine, syntax)).ToArray(),
        };
    }

    /// <summary>The lines that set the properties of the <see cref="SplitRunner"/>.</summary>
    public static IEnumerable<string> RunnerSettings(GenerationRequest request, EvaluatorCode code)
    {
        int n = request.Shape.VertexCount;
        bool takesFixedMasses = code.Variables.Pieces is not null || code.HasGradientInLoops;
        IEnumerable<string> fixedMasses = request
            .OrderedFixedMasses.Where(_ => takesFixedMasses)
            .Select(pair => $"({pair.Key.IndexIn(n)}, {CSharpPrinter.Literal(pair.Value)})");
        return
        [
            .. Switch(nameof(SplitRunner.HasRowsInLanes), code.HasRowsInLanes),
            .. Switch(nameof(SplitRunner.HasPatterns), request.Shape.Chosen.OfType<PathPattern>().Any()),
            .. List(nameof(SplitRunner.Pieces), "ulong", code.Variables.AllPieces.Select(piece => $"0x{piece:X}")),
            .. List(nameof(SplitRunner.FixedMasses), "(int, double)", fixedMasses),
        ];

        static string[] Switch(string name, bool isOn) => isOn ? [$"{name} = true,"] : [];

        static string[] List(string name, string type, IEnumerable<string> items)
        {
            string[] lines = [.. CSharpPrinter.InLines(items).Select(line => $"    {line},")];
            return lines.Length == 0 ? [] : [$"{name} = new {type}[]", "{", .. lines, "},"];
        }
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
        IReadOnlyList<string> body = new RoutinePrinter(shape, routine).Print();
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
            .. new RoutinePrinter(shape, prelude).Print().Select(line => $"    {line}"),
            "}",
        ];
        return string.Join('\n', lines);
    }
}
