using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace Precalc.Generator.Requests;

/// <summary>
/// The names that an emitted class and its namespace may have. Nothing else of a user's text gets into the source.
/// </summary>
internal static partial class TypeNames
{
    public static readonly string[] MembersOfGraph =
    [
        .. Words("VertexCount RowCount MassCount Evaluator Conflict Normalizer Evaluate ConflictBatch EvaluateBatch"),
        .. Words("ConflictGradient ConflictGradientBatch PathGradient PathGradientBatch"),
    ];

    public static readonly string[] MembersForVertices = Words("VertexBeliefs VertexBeliefsBatch");

    public static readonly string[] MembersOfRange = Words("For MinVertexCount MaxVertexCount");

    public static readonly string[] MembersOfWindow = Words(
        "Width Evaluator LogNormalizer VertexBeliefs MostPlausiblePath Start"
    );

    /// <summary>C# allows these for anything but a type.</summary>
    private static readonly string[] NotForTypes = Words("var file record required scoped extension nuint");

    /// <summary>A class cannot have the name of one of its members.</summary>
    public static void Check(string @namespace, string className, string[] members)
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

        if (NotForTypes.Contains(className) || members.Contains(className))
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
