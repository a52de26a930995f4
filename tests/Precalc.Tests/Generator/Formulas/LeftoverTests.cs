using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Precalc.Generator;
using Precalc.Tests.Generator.Formulas.Printed;

namespace Precalc.Tests.Generator.Formulas;

/// <summary>
/// Looks for what a person would cross out. A formula with every term is also C#, so Roslyn serves as the parser.
/// </summary>
public class LeftoverTests
{
    [Theory]
    [InlineData("f = q*s + (1 - q)*s + t", "complements cancel")]
    [InlineData("f = t + s*(1 - b*a) + a*s*b", "complements cancel")]
    [InlineData("f = t*(a*(b + c) + (c + b)*d)", "common factor")]
    [InlineData("f = 1 - (1 - a)", "complement of a complement")]
    [InlineData("f = a*cut_1to3\ncut_1to3 = a*b", "shorter than its name")]
    public void The_search_finds_each_kind(string text, string leftover) =>
        Assert.Contains(LeftoversIn(text), found => found.Contains(leftover));

    [Fact]
    public void No_formula_of_five_vertices_has_any() =>
        Assert.All(Asked.All(5), asked => AssertHasNone(asked.Formula(5)));

    [Theory]
    [InlineData(6, 0.0)]
    [InlineData(6, 0.7)]
    [InlineData(7, 0.0)]
    [InlineData(8, 0.9)]
    public void Nor_have_larger_ones_with_or_without_fixed_masses(int n, double certainShare)
    {
        var random = new Random(n);
        foreach (Asked asked in Enumerable.Range(0, 10).SelectMany(_ => Asked.Some(n, random)))
        {
            AssertHasNone(asked.Formula(n, Asked.SomeMasses(Judges.Typed(n, random, certainShare), random)));
            AssertHasNone(asked.Formula(n));
        }
    }

    private static void AssertHasNone(Formula formula)
    {
        Assert.Empty(LeftoversIn(formula.PrintWith(new FormulaOptions { Unrolled = true })));
        Assert.Empty(LeftoversIn(formula.Print(FormulaFormat.Expression)));
    }

    private static IEnumerable<string> LeftoversIn(string text)
    {
        string[][] equations = [.. PrintedFormula.Equations(text).Select(equation => equation.Split(" = "))];
        IEnumerable<string> needlessParts =
            from sides in equations.Skip(1)
            where sides[1].Length < sides[0].Length
            where equations.Sum(other => Regex.Count(other[1], $@"\b{sides[0]}\b")) == 1
            select $"{sides[0]} is shorter than its name";
        return equations
            .SelectMany(sides => SyntaxFactory.ParseExpression(sides[1]).DescendantNodesAndSelf())
            .OfType<BinaryExpressionSyntax>()
            .SelectMany(LeftoversAt)
            .Concat(needlessParts);
    }

    private static IEnumerable<string> LeftoversAt(BinaryExpressionSyntax node)
    {
        if (OppositeOf(node) is ExpressionSyntax opposite && OppositeOf(opposite) is not null)
        {
            yield return $"a complement of a complement: {node}";
        }

        if (!node.IsKind(SyntaxKind.AddExpression) || node.Parent.IsKind(SyntaxKind.AddExpression))
        {
            yield break;
        }

        ExpressionSyntax[][] terms =
        [
            .. Operands(node, SyntaxKind.AddExpression).Select(term => Factors(term).ToArray()),
        ];
        if (terms.Select(term => term.Select(Key)).Aggregate(Enumerable.Intersect).Any())
        {
            yield return $"a common factor: {node}";
        }

        HashSet<string> products = [.. terms.Select(Key)];
        IEnumerable<string> partners =
            from term in terms
            from factor in term
            where OppositeOf(factor) is not null
            select Key(term.Except([factor]).Concat(Factors(OppositeOf(factor))));
        if (partners.Any(products.Contains) || products.Count < terms.Length)
        {
            yield return $"complements cancel, or terms repeat: {node}";
        }
    }

    private static ExpressionSyntax OppositeOf(ExpressionSyntax node) =>
        Bare(node) is BinaryExpressionSyntax { OperatorToken.Text: "-" } complement ? complement.Right : null;

    private static ExpressionSyntax Bare(ExpressionSyntax node) =>
        node is ParenthesizedExpressionSyntax group ? Bare(group.Expression) : node;

    private static IEnumerable<ExpressionSyntax> Factors(ExpressionSyntax node) =>
        Operands(node, SyntaxKind.MultiplyExpression);

    private static IEnumerable<ExpressionSyntax> Operands(ExpressionSyntax node, SyntaxKind kind) =>
        Bare(node) is BinaryExpressionSyntax pair && pair.IsKind(kind)
            ? Operands(pair.Left, kind).Concat(Operands(pair.Right, kind))
            : [Bare(node)];

    /// <summary>The same for expressions that differ only in the order of their operands.</summary>
    private static string Key(ExpressionSyntax node) =>
        node is BinaryExpressionSyntax pair ? $"{pair.OperatorToken}({Key(Operands(pair, pair.Kind()))})" : $"{node}";

    private static string Key(IEnumerable<ExpressionSyntax> operands) =>
        string.Join(' ', operands.Select(Key).Order(StringComparer.Ordinal));
}
