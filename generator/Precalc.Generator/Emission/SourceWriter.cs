using Microsoft.CodeAnalysis.CSharp;
using Precalc.Generator.Requests;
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
        ScriptObject model = ModelOfKernels(request, code);
        string front = request.HasFrontApart ? "" : Templates.Render("Front.scriban", ModelOfFront(request)) + "\n";
        return Templates.Render("Header.scriban", model) + front + Templates.Render("Kernels.scriban", model);
    }

    /// <summary>The user's class alone. It needs no more than C# 7.3.</summary>
    public static string WriteFront(GenerationRequest request) =>
        Templates.Render("Front.scriban", ModelOfFront(request));

    /// <summary>The class that chooses among the sizes of a range. It too needs no more than C# 7.3.</summary>
    public static string WriteRange(GenerationRequest request)
    {
        ScriptObject model = ModelOfFront(request);
        model.Import(
            new
            {
                request.Command,
                request.Sizes.Fewest,
                request.Sizes.Most,
                Sizes = request
                    .Evaluators()
                    .Select(size => new { N = size.Shape.VertexCount, size.ClassName })
                    .ToArray(),
            }
        );
        return Templates.Render("Range.scriban", model);
    }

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
                    .Where(method => !(method.IsBatch && request.IsRange))
                    .Select(method => new
                    {
                        method.Name,
                        method.Summary,
                        method.Normalises,
                        method.Arguments,
                        method.Result,
                        method.Parameters,
                    })
                    .ToArray(),
            }
        );

    private static ScriptObject ModelOfKernels(GenerationRequest request, EvaluatorCode code)
    {
        EvaluatorShape shape = request.Shape;
        MassId[] masses = [.. MassId.All(shape.VertexCount)];
        IReadOnlyList<ulong> pieces = code.Variables.AllPieces;
        IEnumerable<string> namesOfPieces = pieces.Select((_, input) => code.Variables.Pieces!.NameOf(input));
        var forms = new FormSource(code);
        return ScriptObject.From(
            new
            {
                request.Command,
                request.FormulasName,
                request.HasFrontApart,
                FormatVersion,
                KernelsNamespace = NamespaceOfKernels(request),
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
                Forms = forms.Classes,
                Reading = PlanText.WhatToRead(code),
                Plan = PlanText.Lines(code).ToArray(),
                PlanIntroduction = PlanText.Introduction,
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
}
