using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Formulas;

/// <summary>
/// Reads a formula back from its text. The printed grammar is a subset of C#'s, so Roslyn serves as a parser that we
/// did not write.
/// </summary>
internal static class PrintedFormula
{
    public static Polynomial Read(string text, int n)
    {
        (string Name, string Expression)[] equations = Equations(text);
        Dictionary<string, string> parts = equations.ToDictionary();
        return ValueOf(SyntaxFactory.ParseExpression(equations[0].Expression));

        Polynomial ValueOf(ExpressionSyntax syntax) =>
            syntax switch
            {
                ParenthesizedExpressionSyntax group => ValueOf(group.Expression),
                LiteralExpressionSyntax number => (int)number.Token.Value,
                BinaryExpressionSyntax { OperatorToken.Text: "+" } sum => ValueOf(sum.Left) + ValueOf(sum.Right),
                BinaryExpressionSyntax { OperatorToken.Text: "-" } difference => ValueOf(difference.Left)
                    - ValueOf(difference.Right),
                BinaryExpressionSyntax { OperatorToken.Text: "*" } product => ValueOf(product.Left)
                    * ValueOf(product.Right),
                _ => ValueOfName($"{syntax}"),
            };

        // Parts have capitals, and masses do not.
        Polynomial ValueOfName(string name) =>
            char.IsUpper(name[0])
                ? ValueOf(SyntaxFactory.ParseExpression(parts[name]))
                : Polynomial.Variable(MassId.Parse(name).IndexIn(n));
    }

    public static int CountOperators(string text) =>
        Equations(text).Sum(equation => equation.Expression.Count("+-*".Contains));

    /// <summary>A formula on one line has no name, and serves as its own.</summary>
    private static (string Name, string Expression)[] Equations(string text)
    {
        string unbroken = text.Replace("\n    +", " +", StringComparison.Ordinal);
        IEnumerable<string> lines = unbroken.Split('\n').Where(line => line.Length > 0 && !line.StartsWith('#'));
        return [.. lines.Select(line => line.Split(" = ")).Select(sides => (sides[0], sides[^1]))];
    }
}
