using System.Text.Json;
using System.Text.Json.Nodes;
using Precalc.Generator.Expansion;
using Precalc.Generator.Requests;

namespace Precalc.Generator.Emission;

/// <summary>Writes manifest.json, which docs/commands.md describes.</summary>
internal static class Manifest
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static string Write(GenerationRequest request, KernelSet kernels)
    {
        var manifest = new JsonObject
        {
            ["formatVersion"] = SourceWriter.FormatVersion,
            ["command"] = request.Command,
            ["n"] = request.Shape.VertexCount,
            ["class"] = $"{request.Namespace}.{request.ClassName}",
            ["assembly"] = $"{request.ClassName}.dll",
            ["rows"] = request.Shape.RowCount,
            ["operations"] = OperationsByMethod(kernels),
        };
        return manifest.ToJsonString(Layout) + "\n";
    }

    /// <summary>Each count is of all the kernels that one public method runs.</summary>
    private static JsonObject OperationsByMethod(KernelSet kernels)
    {
        int conflict = kernels.Conflict.Operations;
        int normalizer = kernels.Normalizer.Operations;
        var operations = new JsonObject
        {
            ["conflict"] = conflict,
            ["normalizer"] = normalizer,
            ["table"] = conflict + normalizer + (kernels.Table?.Operations ?? 0),
        };
        if (kernels.ConflictGradient is not null)
        {
            operations["conflictGradient"] = kernels.ConflictGradient.Operations;
        }

        if (kernels.PathGradient is not null)
        {
            operations["pathGradient"] = normalizer + kernels.PathGradient.Operations;
        }

        return operations;
    }
}
