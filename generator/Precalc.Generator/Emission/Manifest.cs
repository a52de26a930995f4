using System.Text.Json;
using System.Text.Json.Nodes;
using Precalc.CompilerServices;

namespace Precalc.Generator;

/// <summary>Writes manifest.json, which docs/commands.md describes.</summary>
internal static class Manifest
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static string Write(GenerationRequest request, Kernel[] kernels) => new JsonObject
    {
        ["formatVersion"] = EmittedEvaluatorAttribute.CurrentFormatVersion,
        ["command"] = request.Command,
        ["n"] = request.Shape.VertexCount,
        ["class"] = $"{request.Namespace}.{request.ClassName}",
        ["assembly"] = $"{request.ClassName}.dll",
        ["rows"] = request.Shape.RowCount,
        ["operations"] = new JsonObject
        {
            ["conflict"] = kernels[0].Operations,
            ["normalizer"] = kernels[1].Operations,
            ["table"] = kernels.Sum(kernel => kernel.Operations),
        },
    }.ToJsonString(Layout) + "\n";
}
