using Microsoft.CodeAnalysis.CSharp;
using Precalc.Generator.Expansion;
using Precalc.Generator.Planning;
using Precalc.Generator.Requests;
using Scriban.Runtime;

namespace Precalc.Generator.Emission;

/// <summary>
/// Writes the source of an evaluator: a header, the user's class as a thin front, and the kernels behind it.
/// </summary>
internal static class SourceWriter
{
    /// <summary>The version of the contract with the runtime that the templates are written for.</summary>
    public const int FormatVersion = 2;

    /// <summary>From here one scenario takes a millisecond or more, and threads can share it.</summary>
    private const int FewestVerticesToShare = 25;

    /// <summary>The source of the assembly.</summary>
    public static string Write(GenerationRequest request, EvaluatorCode code)
    {
        ScriptObject model = ModelOfKernels(request, code);
        model["split_kernels"] = code.IsSplit ? Templates.Render("Split.scriban", model) : "";
        model["gradient_kernels"] = code.HasGradientInLoops ? Templates.Render("Gradient.scriban", model) : "";
        string front = request.HasFrontApart ? "" : Templates.Render("Front.scriban", ModelOfFront(request)) + "\n";
        return Templates.Render("Header.scriban", model) + front + Templates.Render("Kernels.scriban", model);
    }

    /// <summary>The user's class alone. It needs no more than C# 7.3.</summary>
    public static string WriteFront(GenerationRequest request) =>
        Templates.Render("Front.scriban", ModelOfFront(request));

    /// <summary>The prefix keeps it from being a keyword, and from hiding a type that the kernels use.</summary>
    private static string NamespaceOfKernels(GenerationRequest request)
    {
        string host = request.Packaging?.HostAssembly ?? request.Namespace;
        return $"Precalc.Emitted.Of_{string.Concat(host.Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'))}_{request.ClassName}";
    }

    private static ScriptObject ModelOfFront(GenerationRequest request) =>
        ScriptObject.From(
            new
            {
                request.Namespace,
                request.ClassName,
                request.HasGradient,
                request.Shape.RowCount,
                FormatVersion,
                N = request.Shape.VertexCount,
                MassCount = MassId.Count(request.Shape.VertexCount),
                Visibility = request.IsInternal ? "internal" : "public",
                Instance = $"global::{NamespaceOfKernels(request)}.Kernels.Instance",
                request.HasFrontApart,
                Friend = request is { IsInternal: true, Packaging.HostCompilesFront: false }
                    ? SymbolDisplay.FormatLiteral(request.Packaging.HostAssembly, quote: true)
                    : null,

                // A method cannot have the name of its class, and BestPath was allowed before the method came.
                Methods = EvaluatorMethod
                    .Of(request)
                    .Where(method => method.Name != request.ClassName)
                    .Select(method => new
                    {
                        method.Name,
                        method.Summary,
                        method.Normalises,
                        method.Arguments,
                        Result = method.Result(isQualified: true),
                        Parameters = method.Parameters(isQualified: true),
                    })
                    .ToArray(),
            }
        );

    private static ScriptObject ModelOfKernels(GenerationRequest request, EvaluatorCode code)
    {
        EvaluatorShape shape = request.Shape;
        Kernel[] kernels = code.Kernels.All;
        KernelLayout[] layouts = [.. kernels.Select(kernel => new KernelLayout(kernel))];
        int slotCount = layouts.Select(layout => layout.SlotCount).DefaultIfEmpty().Max();
        return ScriptObject.From(
            new
            {
                request.Command,
                PlanIntroduction = PlanText.Introduction,
                Plan = PlanText.Lines(code).ToArray(),
                request.HasFrontApart,
                FormatVersion,
                KernelsNamespace = NamespaceOfKernels(request),
                request.HasGradient,
                shape.RowCount,
                shape.HasAllPaths,
                N = shape.VertexCount,
                Chosen = Construct(shape.Chosen),
                Fixed = request
                    .OrderedFixedMasses.Select(pair => new
                    {
                        Name = pair.Key.ToString(),
                        Value = CSharpPrinter.Literal(pair.Value),
                    })
                    .ToArray(),
                Overrides = Overrides(request, code).ToArray(),

                code.IsSplit,
                code.HasLanes,
                code.HasRowsInLanes,
                code.HasTableInLoops,
                Splits = code
                    .Forms.AsParallel()
                    .AsOrdered()
                    .Select(form => SplitSource.Describe(shape, form))
                    .ToArray(),
                SplitForMachine = ForMachine(form => form.Name),
                RunnerSettings = SplitSource.RunnerSettings(request, code).ToArray(),
                TableSlots = code.Forms.Select(form => form.TableLength).DefaultIfEmpty().Max(),
                Gradients = code.Gradients.Select(gradient => GradientSource.Describe(shape, gradient)).ToArray(),
                GradientForMachine = ForMachine(form => form.GradientName),

                Kernels = kernels
                    .Zip(layouts, (kernel, layout) => KernelSource.Describe(code, kernel, layout))
                    .ToArray(),
                Credibilities = CSharpPrinter.InLines(MassId.All(shape.VertexCount).Where(mass => !mass.IsDoubt)),
                Doubts = CSharpPrinter.InLines(MassId.All(shape.VertexCount).Where(mass => mass.IsDoubt)),
                PieceNames = CSharpPrinter.InLines(
                    code.Variables.AllPieces.Select((_, input) => code.Variables.Pieces!.NameOf(input))
                ),
                Slots = CSharpPrinter.InLines(Enumerable.Range(0, slotCount).Select(slot => $"s{slot}")),
            }
        );
    }

    private static IEnumerable<Override> Overrides(GenerationRequest request, EvaluatorCode code)
    {
        var calls = new RuntimeCalls(code);
        foreach (EvaluatorMethod method in EvaluatorMethod.Of(request))
        {
            yield return new Override(
                method.Result(isQualified: false),
                method.Name,
                method.Parameters(isQualified: false),
                calls.BodyOf(method)
            );
        }

        if (code.IsSplit && request.Shape.VertexCount >= FewestVerticesToShare)
        {
            yield return new Override(
                nameof(Evaluator),
                nameof(Evaluator.InParallel),
                "global::System.Threading.Tasks.ParallelOptions options",
                $"Split.Runner.InParallel<{calls.TableKernel}>(Shape, options)"
            );
        }
    }

    /// <summary>Makes the kernel of the widest form that the machine accelerates, or else of the last.</summary>
    private static string ForMachine(Func<VectorForm, string> classOf)
    {
        IEnumerable<string> choices = VectorForm
            .OfOneScenario.SkipLast(1)
            .Select(form => $"{new VectorSyntax(form).Class}.IsHardwareAccelerated ? new {classOf(form)}() : ");
        return $"{string.Concat(choices)}new {classOf(VectorForm.OfOneScenario[^1])}()";
    }

    private static string Construct(IReadOnlyList<Proposition> chosen)
    {
        return chosen.Count == 0 ? "null" : $"new Proposition[] {{ {string.Join(", ", chosen.Select(One))} }}";

        static string One(Proposition proposition) =>
            proposition is PathPattern pattern
                ? $"PathPattern.Of({List(pattern.Through)}, {List(pattern.Avoiding)})"
                : $"VertexPath.Of({List(((VertexPath)proposition).Vertices)})";

        static string List(ReadOnlySpan<int> vertices) => $"new int[] {{ {string.Join(", ", vertices.ToArray())} }}";
    }

    private sealed record Override(string Result, string Name, string Parameters, string Body);
}
