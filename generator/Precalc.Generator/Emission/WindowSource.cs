using System.Reflection;
using Precalc.CompilerServices;
using Precalc.Generator.Loops;
using Precalc.Generator.Planning;
using Precalc.Generator.Windows;

namespace Precalc.Generator.Emission;

/// <summary>Prints the kernels of a window, a class for each form.</summary>
internal static class WindowSource
{
    private const string OfChain = "Chain",
        OfSegments = "Segments";

    public static FormClass[] Classes(WindowCode code) =>
        [
            .. code
                .Forms.AsParallel()
                .AsOrdered()
                .Select(form => form.Form == VectorForm.OneReport ? ChainOf(form, code.Plan.Width) : SegmentsOf(form)),
        ];

    /// <summary>The arguments of the driver.</summary>
    public static string[] Arguments() =>
        [
            $"new {VectorForm.OneReport.Name}.{OfChain}(),",
            $"vectorBits => {string.Join(' ', FormSource.Choice(VectorForm.OfWindow, form => $"({nameof(SegmentKernel)})new {form.Name}.{OfSegments}()"))}",
        ];

    private static FormClass ChainOf(WindowForm code, int width)
    {
        var chain = new KernelClass(
            OfChain,
            "The chains, and the segments of a report that is appended by itself. Reach runs only where 1 - cut has lost digits.",
            nameof(ChainKernel),
            $"width: {width}, workLength: {code.WorkLength}",
            [.. code.Routines.Select(MethodOf<ChainKernel>)]
        );
        return new FormClass(code.Form.Name, "What takes one report after another.", [chain]);
    }

    private static FormClass SegmentsOf(WindowForm code)
    {
        VectorForm toRead = VectorForm.OfWindow[0];
        var segments = new KernelClass(
            OfSegments,
            "For each block of reports the driver runs Gather, Cut and Forward. On the way back it also runs Backward, Change and Beliefs.",
            nameof(SegmentKernel),
            $"lanes: {new VectorSyntax(code.Form).Type}.Count, workLength: {code.WorkLength}",
            [.. code.Routines.Select(MethodOf<SegmentKernel>)]
        );
        string summary =
            code.Form == toRead
                ? $"What takes {toRead.Lanes} consecutive reports in the lanes of a vector. This is the form to read."
                : $"{toRead.Name} again, for the vectors of any other machine. There is nothing new to read here.";
        return new FormClass(code.Form.Name, summary, [segments]);
    }

    /// <summary>A routine names its tables as the method that it overrides does.</summary>
    private static MethodText MethodOf<TKernel>(Routine routine)
    {
        ParameterInfo[] parameters = typeof(TKernel).GetMethod(routine.Name)!.GetParameters();
        IEnumerable<string> declared = parameters.Select(parameter =>
            $"{(parameter.ParameterType.IsByRef ? "ref double" : "nuint")} {parameter.Name}"
        );
        return new MethodText(
            MethodText.Optimised,
            $"public override void {routine.Name}({string.Join(", ", declared)})",
            string.Join('\n', new RoutinePrinter(WindowForm.NoMasses, routine, ofStages: []).Print())
        );
    }
}
