using System.Text.Json;
using System.Text.Json.Nodes;
using Precalc.CompilerServices;
using Precalc.Generator.Differentiating;
using Precalc.Generator.Expansion;
using Precalc.Generator.Loops;
using Precalc.Generator.Requests;
using Precalc.Generator.Splitting;
using Precalc.Generator.Windows;

namespace Precalc.Generator.Emission;

/// <summary>Writes manifest.json, which docs/commands.md describes.</summary>
internal static class Manifest
{
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    /// <param name="request">What was generated.</param>
    /// <param name="evaluators">What Describe gave for each of its evaluators.</param>
    public static string Write(ClassRequest request, JsonObject[] evaluators)
    {
        JsonObject manifest = request is not GenerationRequest { IsRange: true }
            ? evaluators.Single()
            : Describe(request, size: null, ("sizes", new JsonArray(evaluators)));
        return manifest.ToJsonString(Layout) + "\n";
    }

    public static JsonObject Describe(GenerationRequest request, EvaluatorCode code) =>
        Describe(
            request,
            ("n", request.Shape.VertexCount),
            ("rows", request.Shape.RowCount),
            ("operations", OperationsByMethod(request, code))
        );

    /// <summary>Its counts are for one report.</summary>
    public static JsonObject Describe(WindowRequest request, WindowCode code)
    {
        var operations = new JsonObject
        {
            ["logNormalizer"] = code.OperationsOfNormalizer,
            ["vertexBeliefs"] = code.OperationsOfBeliefs,
            ["mostPlausiblePath"] = code.OperationsOfNormalizer + code.Operations(nameof(ChainKernel.BestBackward)),
            ["append"] = code.OperationsOfNormalizer + code.Operations(nameof(ChainKernel.BestForward)),
        };
        return Describe(request, ("window", request.Width), ("operations", operations));
    }

    private static JsonObject Describe(
        ClassRequest request,
        (string Name, int Value)? size,
        params (string Name, JsonNode Value)[] more
    )
    {
        var json = new JsonObject { ["formatVersion"] = SourceWriter.FormatVersion, ["command"] = request.Command };
        if (size is var (name, value))
        {
            json[name] = value;
        }

        json["class"] = $"{request.Namespace}.{request.ClassName}";
        json["assembly"] = $"{request.AssemblyName}.dll";
        Array.ForEach(more, field => json[field.Name] = field.Value);
        return json;
    }

    /// <summary>
    /// Each count is of all that one public method runs. That of a split is for its widest form, without the open sum.
    /// </summary>
    private static JsonObject OperationsByMethod(GenerationRequest request, EvaluatorCode code)
    {
        KernelSet kernels = code.Kernels;
        long onePass = code.Plan.IsSplit ? Routine.OperationsOf(code.Forms[0].Split!.First) : 0;
        long conflict = kernels.Conflict?.Operations ?? onePass;
        long normalizer = kernels.Normalizer?.Operations ?? onePass;
        long both = code.Plan.IsSplit ? onePass : conflict + normalizer;
        long rows = code.Plan.HasTableInLoops
            ? code.Forms[0].Table!.Routine.Operations
            : kernels.Table?.Operations ?? 0;
        var operations = new JsonObject
        {
            ["conflict"] = conflict,
            ["normalizer"] = normalizer,
            ["table"] = both + rows + OperationsOfPieces(code),
        };
        if (request.HasVertexBeliefs)
        {
            operations["vertexBeliefs"] =
                both + (kernels.Vertices?.Operations ?? (2 * code.Forms[0].Vertices!.Routine.Operations));
        }

        if (request.HasGradient)
        {
            operations["conflictGradient"] =
                conflict
                + (kernels.ConflictGradient?.Operations ?? code.Forms[0].Gradient!.Operations(ofNormalizer: true));
        }

        if (kernels.PathGradient is not null)
        {
            long inputCount = code.Variables.MassCount + code.Variables.AllPieces.Count;
            long runs = kernels.PathGradient.IsInSlopeLoop ? inputCount + 1 : 1;
            operations["pathGradient"] =
                normalizer + (runs * kernels.PathGradient.Operations) + OperationsBesidePathKernel(code);
        }

        return operations;
    }

    /// <summary>The gradient of Z, that of each long piece in a graph of its own size, and the chain rule.</summary>
    private static long OperationsBesidePathKernel(EvaluatorCode code)
    {
        if (!code.Plan.HasGradientInLoops)
        {
            return 0;
        }

        GradientRoutines whole = code.Forms[0].Gradient!;
        IReadOnlyList<ulong> pieces = code.Variables.AllPieces;
        long ofPieces = pieces.CountBy(LongPieces.LeftOut).Sum(size => size.Value * OfPiece(leftOut: size.Key));
        long chainRule = (long)code.Variables.MassCount * ((2 * code.Variables.Shape.Chosen.Count) + pieces.Count);
        return whole.Operations(ofNormalizer: true) + OperationsOfPieces(code) + ofPieces + chainRule;

        long OfPiece(int leftOut) =>
            GradientRoutines.Expand(whole.Plan.Resized(leftOut + 2)).Operations(ofNormalizer: false);
    }

    /// <summary>Each long piece runs the sweeps, and the share of the groups that has no idle vertex.</summary>
    private static long OperationsOfPieces(EvaluatorCode code)
    {
        if (code.Variables.Pieces is not LongPieces pieces)
        {
            return 0;
        }

        SplitRoutines split = code.Forms[0].Split!;
        long sweeps = split.First[0].Operations;
        long perGroup = split.First[1].Operations / split.Plan.GroupCount;
        return pieces.All.Sum(piece => sweeps + (perGroup * GroupsOf(piece)));

        long GroupsOf(ulong piece)
        {
            int idle = split.Plan.Left + split.Plan.Right - 2 - LongPieces.LeftOut(piece);
            return Math.Max(1, (long)split.Plan.GroupCount >> idle);
        }
    }
}
