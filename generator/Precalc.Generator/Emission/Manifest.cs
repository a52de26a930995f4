using System.Text.Json;
using System.Text.Json.Nodes;
using Precalc.CompilerServices;

namespace Precalc.Generator;

/// <summary>Writes manifest.json, which docs/commands.md describes.</summary>
internal static class Manifest
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static string Write(GenerationRequest request, Kernel[] kernels)
    {
        var operations = new JsonObject
        {
            ["conflict"] = kernels[0].Operations,
            ["normalizer"] = kernels[1].Operations,
            ["table"] = kernels.Where(kernel => !kernel.IsGradient).Sum(kernel => kernel.Operations),
        };
        foreach (Kernel gradient in kernels.Where(kernel => kernel.IsGradient))
        {
            operations[JsonNamingPolicy.CamelCase.ConvertName(gradient.Name)] =
                gradient.Operations + (gradient.Normalises ? kernels[1].Operations : 0);
        }

        return new JsonObject
            {
                ["formatVersion"] = EmittedEvaluatorAttribute.CurrentFormatVersion,
                ["command"] = request.Command,
                ["n"] = request.Shape.VertexCount,
                ["class"] = $"{request.Namespace}.{request.ClassName}",
                ["assembly"] = $"{request.ClassName}.dll",
                ["rows"] = request.Shape.RowCount,
                ["operations"] = operations,
            }.ToJsonString(Layout) + "\n";
    }
}
