using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace Precalc.Generator;

/// <summary>What to generate. Valid and within the limits once constructed.</summary>
internal sealed partial class GenerationRequest
{
    public const int MaxVerticesForAllPaths = 12;
    public const int MaxVertices = 16;
    public const int MaxChosenPaths = 256;
    public const string DefaultNamespace = "Precalc.Generated";

    public GenerationRequest(EvaluatorShape shape, string? @namespace = null, string? className = null)
    {
        CheckSize(shape);
        Shape = shape;
        Namespace = @namespace ?? DefaultNamespace;
        ClassName = className ?? $"Graph{shape.VertexCount}";
        foreach (string name in Namespace.Split('.').Append(ClassName))
        {
            if (!Identifier().IsMatch(name) || SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None)
            {
                throw new InvalidInputException(
                    $"'{name}' cannot name a class or a namespace. Use up to 100 letters, digits and underscores, a letter first, and no C# keyword.");
            }
        }

        if (MemberName().IsMatch(ClassName))
        {
            throw new InvalidInputException($"The class cannot be called '{ClassName}', because the emitted code uses that name itself.");
        }
    }

    public EvaluatorShape Shape { get; }

    public string Namespace { get; }

    public string ClassName { get; }

    /// <summary>The command that makes the same files. It leaves out the folder, so that they do not depend on it.</summary>
    public string Command => $"precalc generate --n {Shape.VertexCount}"
        + (Shape.RowCount == 0 ? " --conflict-only" : string.Concat(Shape.Chosen.Select(path => $" --path {path}")))
        + $" --namespace {Namespace} --class {ClassName}";

    private static void CheckSize(EvaluatorShape shape)
    {
        int n = shape.VertexCount;
        if (n > MaxVertices || (shape.HasAllPaths && n > MaxVerticesForAllPaths))
        {
            // Fitted to the counts at n = 12 and 16.
            double exponent = (n * Math.Log10(2)) + Math.Log10(shape.HasAllPaths ? 2.0 * n : 2.3);
            string size = exponent < 12 ? Math.Pow(10, exponent).ToString("N0", CultureInfo.InvariantCulture) : $"10^{(long)exponent}";
            throw new LimitExceededException(
                $"An evaluator for {n} vertices would have an estimated {size} operations. The limit is {MaxVerticesForAllPaths} vertices " +
                $"for all paths, and {MaxVertices} with --path or --conflict-only. Choose one of those, or use 'precalc eval', which needs no emitted code.");
        }

        if (shape.Chosen.Count > MaxChosenPaths)
        {
            throw new LimitExceededException($"{shape.Chosen.Count} paths are chosen, and the limit is {MaxChosenPaths}. Divide them among several evaluators.");
        }
    }

    [GeneratedRegex(@"\A\p{L}[\p{L}0-9_]{0,99}\z")]
    private static partial Regex Identifier();

    [GeneratedRegex(@"\A(VertexCount|RowCount|Evaluator|Conflict|Normalizer|Evaluate|ConflictBatch|EvaluateBatch|Contract|(Conflict|Normalizer|Table|No)Kernel|(Scalar|Batch)Runner|Credibilities|Doubts|Scratch|Unsafe|Vector|Vector512|MethodImplOptions|Range|var|file|record|required|scoped|extension|nuint)\z")]
    private static partial Regex MemberName();
}
