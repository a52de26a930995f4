using Microsoft.CodeAnalysis.CSharp;
using Precalc.Generator.Requests;
using Scriban.Runtime;

namespace Precalc.Generator.Emission;

/// <summary>Writes the user's class, which only forwards to an evaluator. It needs no more than C# 7.3.</summary>
internal static class FrontSource
{
    public static string Write(ClassRequest request)
    {
        string instance = $"global::{SourceWriter.NamespaceOfKernels(request)}.Kernels.Instance";
        ScriptObject model = ModelOf(request, EvaluatorMethod.Of(request), target: instance);
        model.Import(request is WindowRequest window ? Describe(window) : Describe((GenerationRequest)request));
        model.Import(
            new
            {
                SourceWriter.FormatVersion,
                Instance = instance,
                Command = SymbolDisplay.FormatLiteral(request.Command, quote: true),
                request.HasFrontApart,
                Friend = request is { IsInternal: true, Packaging.HostCompilesFront: false }
                    ? SymbolDisplay.FormatLiteral(request.Packaging.HostAssembly, quote: true)
                    : null,
            }
        );
        return Templates.Render("Front.scriban", model);
    }

    /// <summary>The class that chooses among the sizes of a range.</summary>
    public static string WriteRange(GenerationRequest request)
    {
        IEnumerable<EvaluatorMethod> singleCalls = EvaluatorMethod.Of(request).Where(method => !method.IsBatch);
        ScriptObject model = ModelOf(request, singleCalls, target: "For(p.Length)");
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

    private static ScriptObject ModelOf(ClassRequest request, IEnumerable<EvaluatorMethod> methods, string target)
    {
        // A method cannot have the name of its class, and BestPath was allowed before the method came.
        EvaluatorMethod[] allowed = [.. methods.Where(method => method.Name != request.ClassName)];
        return ScriptObject.From(
            new
            {
                request.Namespace,
                request.ClassName,
                Visibility = request.IsInternal ? "internal" : "public",
                Methods = Templates.Render("Methods.scriban", new { Methods = allowed, Target = target }),
            }
        );
    }

    private static Description Describe(WindowRequest request) =>
        new(
            $"any number of reports with a window of {request.Width}",
            $"global::{typeof(WindowEvaluator).FullName}",
            "which also puts the doubts of validated evidence in groups",
            [
                new(
                    "Width",
                    request.Width,
                    "The longest step that can be in doubt, and so the number of doubts for each report."
                ),
            ]
        );

    private static Description Describe(GenerationRequest request)
    {
        int n = request.Shape.VertexCount;
        List<Constant> constants =
        [
            new("VertexCount", n, "The number of vertices."),
            new("RowCount", request.Shape.RowCount, "The number of supports, and of plausibilities, for one scenario."),
        ];
        if (request.HasGradient)
        {
            constants.Add(
                new(
                    "MassCount",
                    MassId.Count(n),
                    "The number of derivatives of one value: by each p, and then by each q."
                )
            );
        }

        return new(
            $"{n} vertices",
            $"global::{typeof(Evaluator).FullName}",
            "which also takes validated evidence and tells the path of each row",
            [.. constants]
        );
    }

    private sealed record Description(
        string Subject,
        string EvaluatorType,
        string EvaluatorSummary,
        Constant[] Constants
    );

    private sealed record Constant(string Name, int Value, string Summary);
}
