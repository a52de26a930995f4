using Precalc.CompilerServices;
using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Scriban.Runtime;

namespace Precalc.Generator.Emission;

/// <summary>Prints a kernel that is expanded in full, in any form.</summary>
internal sealed class KernelSource(KernelVariables variables, Kernel kernel)
{
    private readonly KernelLayout _layout = new(kernel, [.. MassId.All(variables.Shape.VertexCount)]);

    public Kernel Kernel => kernel;

    public string ScratchName => $"{kernel.Kind}Scratch";

    public string[] ScratchFields => CSharpPrinter.InLines(_layout.SlotNames);

    private string Summary =>
        kernel switch
        {
            { Kind: KernelKind.Conflict } => "The conflict k (section 6.3.2).",
            { Kind: KernelKind.Normalizer } => "The normalizer Z, from non-negative terms.",
            { Kind: KernelKind.Table } => "The support and the plausibility of each row (sections 6.1 and 6.2).",
            { Kind: KernelKind.Vertices } => "The support and the plausibility that the path visits each vertex.",
            { Kind: KernelKind.ConflictGradient } => "The derivatives of k, by the steps of k or of Z backward.",
            { IsPartial: true } =>
                "The derivatives of the chosen paths, with Z and the pieces held constant. The runtime adds the rest.",
            _ => "The derivatives of the chosen paths, by their steps backward.",
        };

    /// <param name="form">A form with a scenario in each lane, or null for one scenario.</param>
    public KernelClass Print(VectorForm? form) =>
        kernel.IsInSlopeLoop ? InSlopeLoop(PrintAsItIs(VectorForm.OfBatch[^1])) : PrintAsItIs(form);

    private KernelClass PrintAsItIs(VectorForm? form)
    {
        VectorSyntax? vector = form is null ? null : new VectorSyntax(form);
        string number = vector?.Type ?? "double";
        (string first, string second) = StatementPrinter.OutputsOf(kernel.Kind);
        var printer = new StatementPrinter(variables, kernel, _layout, vector);
        string[] parts = [.. _layout.Parts.Select((_, part) => string.Join('\n', printer.Print(part)))];

        // One scenario is often evaluated once, where a full JIT would cost more than it saves. A batch is not.
        string options = vector is null ? MethodText.Apart : $"{MethodText.Apart} | {MethodText.Optimised}";
        string parameters =
            $"ref Credibilities<{number}> p, ref Doubts<{number}> q, ref {ScratchName}<{number}> s, ref double {first}, ref double {second}, nuint stride";
        IEnumerable<string> calls = parts.Select(
            (_, part) => $"Part{part + 1}(ref p, ref q, ref s, ref {first}, ref {second}, stride);"
        );
        IEnumerable<MethodText> further = parts.Select(
            (body, part) => new MethodText(options, $"private static void Part{part + 1}({parameters})", body)
        );
        string[] views =
        [
            .. MethodText.ViewsOfMasses(number),
            MethodText.View("s", $"{ScratchName}<{number}>", "workArea"),
        ];
        var run = new MethodText(
            options,
            MethodText.RunSignature(first, second),
            string.Join('\n', [.. views, .. parts.Length == 1 ? parts : calls])
        );

        int slots = _layout.SlotNames.Count;
        string unit = kernel.Kind == KernelKind.Normalizer ? CSharpPrinter.Unit(variables.Shape.VertexCount) : "1";
        return new KernelClass(
            $"{kernel.Kind}",
            Summary,
            nameof(RowKernel),
            $"rowCount: {kernel.Rows}, workLength: {vector?.Doubles(slots) ?? $"{slots}"}, unit: {unit}",
            [run, .. parts.Length == 1 ? [] : further]
        );
    }

    /// <summary>The kernel of the values becomes a method, which a loop calls with an input moved in each lane.</summary>
    private KernelClass InSlopeLoop(KernelClass values)
    {
        int inputCount = variables.MassCount + variables.AllPieces.Count;
        int slotCount = _layout.SlotNames.Count;
        var model = ScriptObject.From(
            new
            {
                variables.Shape.VertexCount,
                InputCount = inputCount,
                SlotCount = slotCount,
                PathCount = kernel.Rows,
            }
        );
        MethodText run = values.Methods[0];
        return values with
        {
            BaseArguments =
                $"rowCount: {kernel.Rows * (inputCount + 1)}, workLength: {slotCount + inputCount + (2 * kernel.Rows)} * Vector<double>.Count, unit: 1",
            Methods =
            [
                run with
                {
                    Body = Templates.Render("Slopes.scriban", model).TrimEnd(),
                },
                run with
                {
                    Signature = run.Signature.Replace(
                        "public override void Run",
                        "private static void Values",
                        StringComparison.Ordinal
                    ),
                },
                .. values.Methods[1..],
            ],
        };
    }
}
