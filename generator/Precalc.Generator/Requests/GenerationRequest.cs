using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace Precalc.Generator;

/// <summary>What to generate. Valid and within the limits once constructed.</summary>
internal sealed partial class GenerationRequest
{
    public const string DefaultNamespace = "Precalc.Generated";

    public GenerationRequest(
        EvaluatorShape shape,
        string? @namespace = null,
        string? className = null,
        bool isInternal = false
    )
    {
        SizeLimits.Check(shape);
        IsInternal = isInternal;
        Shape = shape;
        Namespace = @namespace ?? DefaultNamespace;
        ClassName = className ?? $"Graph{shape.VertexCount}";
        foreach (string name in Namespace.Split('.').Append(ClassName))
        {
            if (!Identifier().IsMatch(name) || SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None)
            {
                throw new InvalidInputException(
                    $"'{name}' cannot name a class or a namespace. Use up to 100 letters, digits and underscores, no digit first, and no C# keyword."
                );
            }
        }

        if (MemberName().IsMatch(ClassName))
        {
            throw new InvalidInputException(
                $"The class cannot be called '{ClassName}', because the emitted code uses that name itself."
            );
        }
    }

    public EvaluatorShape Shape { get; }

    public string Namespace { get; }

    public string ClassName { get; }

    public bool IsInternal { get; }

    public bool HasGradient { get; init; }

    /// <summary>The command that makes the same files. It leaves out the folder, so that they do not depend on it.</summary>
    public string Command =>
        $"precalc generate --n {Shape.VertexCount}"
        + (
            Shape.RowCount == 0
                ? " --conflict-only"
                : string.Concat(
                    Shape.Chosen.Select(path =>
                        path is VertexPath ? $" --path {path}" : $" {path}".Replace(" t", " --t").Replace(" a", " --a")
                    )
                )
        )
        + $" --namespace {Namespace} --class {ClassName}"
        + (IsInternal ? " --internal" : "")
        + (HasGradient ? " --gradient" : "")
        + FixedMasses.AsOptions(Shape);

    [GeneratedRegex(@"\A[\p{L}_][\p{L}0-9_]{0,99}\z")]
    private static partial Regex Identifier();

    [GeneratedRegex(
        @"\A(VertexCount|RowCount|Evaluator|Conflict|Normalizer|Evaluate|ConflictBatch|EvaluateBatch|Contract|(Conflict|Normalizer|Table|No)Kernel|(Conflict|Path)Gradient(Batch|Kernel)?|MassCount|(Scalar|Batch)Runner|Credibilities|Doubts|Scratch|Unsafe|Native(Vector|Doubles)|Vector512|MethodImplOptions|var|file|record|required|scoped|extension|nuint)\z"
    )]
    private static partial Regex MemberName();
}
