using Precalc.Generator.Requests;
using Precalc.Generator.Windows;
using Precalc.Recurrences.Graphs;
using Scriban.Runtime;

namespace Precalc.Generator.Emission;

/// <summary>
/// Writes the source of an evaluator: a header, the user's class as a thin front, and the kernels behind it.
/// </summary>
internal static class SourceWriter
{
    /// <summary>The version of the contract with the runtime that the templates are written for.</summary>
    public const int FormatVersion = 3;

    /// <summary>The source of the assembly.</summary>
    public static string Write(GenerationRequest request, EvaluatorCode code)
    {
        var forms = new FormSource(code);
        ScriptObject graph = ModelOfGraph(request, code, forms);
        var kernels = new Kernels(
            Driver: Templates.Render("GraphDriver.scriban", graph),
            forms.Classes,
            Memory: Templates.Render("GraphMemory.scriban", graph)
        );
        return Write(
            request,
            new Header(PlanText.WhatToRead(code), PlanText.Introduction, [.. PlanText.Lines(code)]),
            kernels
        );
    }

    /// <inheritdoc cref="Write(GenerationRequest, EvaluatorCode)"/>
    public static string Write(WindowRequest request, WindowCode code)
    {
        var kernels = new Kernels(
            Driver: Templates.Render(
                "WindowDriver.scriban",
                new { Arguments = WindowSource.Arguments(), request.HasFrontApart }
            ),
            WindowSource.Classes(code),
            Memory: ""
        );
        return Write(
            request,
            new Header(PlanText.WhatToReadOfWindow, PlanText.IntroductionOfWindow, [.. PlanText.Lines(code)]),
            kernels
        );
    }

    /// <summary>The prefix keeps it from being a keyword, and from hiding a type that the kernels use.</summary>
    public static string NamespaceOfKernels(ClassRequest request)
    {
        string host = request.Packaging?.HostAssembly ?? request.Namespace;
        return $"Precalc.Emitted.Of_{string.Concat(host.Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'))}_{request.ClassName}";
    }

    private static string Write(ClassRequest request, Header header, Kernels kernels)
    {
        var model = ScriptObject.From(
            new
            {
                request.Command,
                request.FormulasName,
                request.HasFrontApart,
                FormatVersion,
                KernelsNamespace = NamespaceOfKernels(request),
            }
        );
        model.Import(header);
        model.Import(kernels);
        string front = request.HasFrontApart ? "" : FrontSource.Write(request) + "\n";
        return Templates.Render("Header.scriban", model) + front + Templates.Render("Kernels.scriban", model);
    }

    private static ScriptObject ModelOfGraph(GenerationRequest request, EvaluatorCode code, FormSource forms)
    {
        EvaluatorShape shape = request.Shape;
        MassId[] masses = [.. MassId.All(shape.VertexCount)];
        IReadOnlyList<ulong> pieces = code.Variables.AllPieces;
        IEnumerable<string> namesOfPieces = pieces.Select((_, input) => code.Variables.Pieces!.NameOf(input));
        return ScriptObject.From(
            new
            {
                request.HasFrontApart,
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
                Pieces = pieces.Select(piece => $"VertexPath.Of({List(VertexSet.Vertices(piece))})").ToArray(),
                Choices = new[]
                {
                    new { Name = "OneScenario", Forms = forms.ChoiceForOneScenario() },
                    new { Name = "InLanes", Forms = forms.ChoiceForLanes() },
                },
                Credibilities = CSharpPrinter.InLines(masses[..shape.VertexCount]),
                Doubts = CSharpPrinter
                    .InLines(masses[shape.VertexCount..])
                    .Concat(CSharpPrinter.InLines(namesOfPieces))
                    .ToArray(),
                Scratches = forms
                    .Expansions.Select(kernel => new { Name = kernel.ScratchName, Fields = kernel.ScratchFields })
                    .ToArray(),
            }
        );
    }

    private static string Construct(IReadOnlyList<Proposition> chosen)
    {
        return chosen.Count == 0 ? "null" : $"new Proposition[] {{ {string.Join(", ", chosen.Select(One))} }}";

        static string One(Proposition proposition) =>
            proposition is PathPattern pattern
                ? $"PathPattern.Of({List(pattern.Through)}, {List(pattern.Avoiding)})"
                : $"VertexPath.Of({List(((VertexPath)proposition).Vertices)})";
    }

    /// <summary>An array, since C# 11 has no params spans.</summary>
    private static string List(ReadOnlySpan<int> vertices) =>
        $"new int[] {{ {string.Join(", ", vertices.ToArray())} }}";

    private sealed record Header(string Reading, string PlanIntroduction, string[] Plan);

    /// <summary>The members of the class Kernels: what makes the driver, the forms, and the structs that they lay over memory.</summary>
    private sealed record Kernels(string Driver, FormClass[] Forms, string Memory);
}
