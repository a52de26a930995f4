using Precalc.CompilerServices;
using Precalc.Generator.Differentiating;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Generator.Splitting;
using Precalc.Generator.Tabulating;

namespace Precalc.Generator.Emission;

/// <summary>Prints the kernels of one form that have loops.</summary>
internal sealed class LoopSource(EvaluatorShape shape, FormCode code)
{
    private readonly VectorSyntax _syntax = new(code.Form);

    public IEnumerable<KernelClass> Print()
    {
        if (code.Split is not null)
        {
            yield return Print(code.Split);
        }

        if (code.Table is not null)
        {
            yield return Print(code.Table);
        }

        if (code.Vertices is not null)
        {
            yield return Print(code.Vertices);
        }

        if (code.Gradient is not null)
        {
            yield return Print(code.Gradient);
        }
    }

    /// <summary>The end of a loop of a gradient, from the sizes of the halves.</summary>
    private static string ValueOf(string end, GradientPlan plan) =>
        end switch
        {
            "leftVectors" => $"1u << (leftCount - {plan.Form.LaneBits})",
            "rightVectors" => $"1u << (rightCount - {plan.Form.LaneBits})",
            "groups" => $"1u << (leftCount - {int.Log2(plan.Form.Lanes * plan.VectorsPerGroup)})",
            "highSets" => $"1u << (rightCount - {plan.LowBits})",
            "rightVertices" => "(nuint)rightCount",
            _ => throw new ArgumentOutOfRangeException(nameof(end)),
        };

    private KernelClass Print(SplitRoutines split)
    {
        SplitPlan plan = split.Plan;
        return new KernelClass(
            nameof(KernelForm.Split),
            $"k and Z, from a split after vertex {plan.Left}. The runtime calls Sweep and SumBlocked, and any other method only if Z would lose digits.",
            nameof(SplitKernel),
            $"sharedLength: {_syntax.Doubles(split.Layout.Shared.Length)}, ownLength: {_syntax.Doubles(split.Layout.Own.Length)}, "
                + $"leftCount: {plan.Left}, groupCount: {plan.GroupCount}, unit: {CSharpPrinter.Unit(shape.VertexCount)}",
            [.. split.First.Concat(split.Second).SelectMany(MethodsOf)]
        );

        IEnumerable<MethodText> MethodsOf(Routine routine)
        {
            bool isSum = routine.Name is nameof(SplitKernel.SumBlocked) or nameof(SplitKernel.SumOpen);
            string ofSum = isSum ? ", ref double ownArea, nuint firstGroup, nuint endGroup" : "";
            string[] views =
            [
                .. MethodText.ViewsOfMasses(_syntax.Number),
                MethodText.View("shared", _syntax.Number, "sharedArea"),
                .. isSum ? new[] { MethodText.View("own", _syntax.Number, "ownArea") } : [],
            ];
            string signature =
                $"public override void {routine.Name}(ref double credibilities, ref double doubts, ref double sharedArea{ofSum})";
            return Methods(routine, signature, views, [($"ref {_syntax.Number}", "shared")]);
        }
    }

    private KernelClass Print(TableCode table) =>
        OfRows(
            nameof(KernelForm.Table),
            $"The support and the plausibility of all paths. Vertices 1 to {table.Plan.LowCount} are low, and the others high.",
            table.Routine,
            shape.RowCount,
            table.WorkLength
        );

    private KernelClass Print(VertexCode vertices) =>
        OfRows(
            nameof(KernelForm.FirstVertices),
            $"The support and the plausibility of visiting each vertex up to m = {vertices.Plan.Left}. The runtime also runs it on the mirrored graph.",
            vertices.Routine,
            vertices.Plan.Left,
            vertices.WorkLength
        );

    private KernelClass OfRows(string name, string summary, Routine routine, int rowCount, int workLength)
    {
        string[] views =
        [
            .. MethodText.ViewsOfMasses(_syntax.Number),
            MethodText.View("work", _syntax.Number, "workArea"),
        ];
        (string, string)[] passed =
        [
            ($"ref {_syntax.Number}", "work"),
            ("ref double", "support"),
            ("ref double", "plausibility"),
            ("nuint", "stride"),
        ];
        return new KernelClass(
            name,
            summary,
            nameof(RowKernel),
            $"rowCount: {rowCount}, workLength: {_syntax.Doubles(workLength)}, unit: 1",
            [.. Methods(routine, MethodText.RunSignature("support", "plausibility"), views, passed)]
        );
    }

    private KernelClass Print(GradientRoutines gradient)
    {
        GradientPlan plan = gradient.Plan;
        return new KernelClass(
            nameof(KernelForm.Gradient),
            "The derivatives of k and Z. Sweep is the split again, with every table kept, and the other methods take its steps backward.",
            nameof(GradientKernel),
            $"length: {gradient.Length}, left: {plan.Left}, right: {plan.Right}, fewest: {plan.FewestInHalf}",
            [.. gradient.Routines.SelectMany(MethodsOf)]
        )
        {
            Setup = $"Unit = {CSharpPrinter.Unit(shape.VertexCount)}; ",
        };

        IEnumerable<MethodText> MethodsOf(Routine routine)
        {
            IEnumerable<string> ends = routine.Steps.Select(step => step.Loop.End).OfType<string>().Distinct();
            string signature =
                $"public override void {routine.Name}(ref double values, ref double derivatives, int leftCount, int rightCount)";
            return Methods(
                routine,
                signature,
                [.. ends.Select(end => $"nuint {end} = {ValueOf(end, plan)};")],
                passed: []
            );
        }
    }

    /// <summary>The method of a routine, and one for each stage, which is passed the masses and some more.</summary>
    private IEnumerable<MethodText> Methods(
        Routine routine,
        string signature,
        string[] declarations,
        (string Type, string Name)[] passed
    )
    {
        (string Type, string Name)[] all =
        [
            ($"ref Credibilities<{_syntax.Number}>", "p"),
            ($"ref Doubts<{_syntax.Number}>", "q"),
            .. passed,
        ];
        string parameters = string.Join(", ", all.Select(each => $"{each.Type} {each.Name}"));
        string[] arguments =
        [
            .. all.Select(each =>
                each.Type.StartsWith("ref ", StringComparison.Ordinal) ? $"ref {each.Name}" : each.Name
            ),
        ];

        yield return new MethodText(
            MethodText.Optimised,
            signature,
            string.Join('\n', [.. declarations, .. BodyOf(routine)])
        );
        foreach (Routine stage in routine.Called)
        {
            string counter = stage.Body.Counter.Length > 0 ? $", nuint {stage.Body.Counter}" : "";
            yield return new MethodText(
                $"{MethodText.Optimised} | {MethodText.Apart}",
                $"private static void {stage.Name}({parameters}{counter})",
                string.Join('\n', BodyOf(stage))
            );
        }

        IReadOnlyList<string> BodyOf(Routine method) => new RoutinePrinter(shape, method, arguments).Print();
    }
}
