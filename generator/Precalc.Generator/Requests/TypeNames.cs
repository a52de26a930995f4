using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace Precalc.Generator.Requests;

/// <summary>
/// The names that an emitted class and its namespace may have. Nothing else of a user's text gets into the source.
/// </summary>
internal static partial class TypeNames
{
    /// <summary>The members of the class, and the words that C# allows for anything but a type.</summary>
    private static readonly HashSet<string> Reserved =
    [
        .. Words("VertexCount RowCount MassCount Evaluator Conflict Normalizer Evaluate ConflictBatch EvaluateBatch"),
        .. Words("ConflictGradient ConflictGradientBatch PathGradient PathGradientBatch"),
        .. Words("var file record required scoped extension nuint"),
    ];

    private static readonly string[] ReservedInRange = Words("For MinVertexCount MaxVertexCount");

    public static void Check(string @namespace, string className, bool isRange)
    {
        foreach (string name in @namespace.Split('.').Append(className))
        {
            bool isKeyword = SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None;
            if (isKeyword || !Identifier().IsMatch(name))
            {
                throw new InvalidInputException(
                    $"'{name}' cannot name a class or a namespace. "
                        + "Use up to 100 letters, digits and underscores, no digit first, and no C# keyword."
                );
            }
        }

        if (Reserved.Contains(className) || (isRange && ReservedInRange.Contains(className)))
        {
            throw new InvalidInputException(
                $"The class cannot be called '{className}', because the emitted code uses that name itself."
            );
        }
    }

    private static string[] Words(string text) => text.Split(' ');

    [GeneratedRegex(@"\A[\p{L}_][\p{L}0-9_]{0,99}\z")]
    private static partial Regex Identifier();
}
