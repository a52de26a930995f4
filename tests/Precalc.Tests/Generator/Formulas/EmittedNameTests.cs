using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Precalc.Generator;
using Precalc.Generator.Requests;

namespace Precalc.Tests.Generator.Formulas;

/// <summary>Reads emitted source with the compiler, and holds its names against its formulas.md.</summary>
public partial class EmittedNameTests
{
    private static readonly Dictionary<string, ClassRequest> Requests = new()
    {
        ["small"] = Graph(new(4, allPaths: true, [VertexPath.Of(1, 3)]), hasGradient: true),
        ["expanded, with slots"] = Graph(new(7, allPaths: true), hasGradient: true),
        ["table"] = Graph(new(12, allPaths: true), hasGradient: true),
        ["table that can underflow"] = Graph(new(20, allPaths: true)),
        ["long pieces"] = Graph(new(12, allPaths: false, [VertexPath.Of(1, 2, 12)]), hasGradient: true),
        ["loops beside an expanded gradient"] = Graph(
            new(8, allPaths: false, [VertexPath.Of(1, 8)]),
            hasGradient: true
        ),
        ["slopes"] = Graph(new(20, allPaths: false, [.. Enumerable.Range(2, 8).Select(AllOf20But)]), hasGradient: true),
        ["pattern"] = Graph(new(9, allPaths: false, [PathPattern.Of([3], [6])])),
        ["sparse"] = Graph(new(40, allPaths: false, [VertexPath.Of([.. Enumerable.Range(1, 40)])], Banded(40))),
        ["expanded vertices"] = Splitting.VertexBeliefTests.RequestFor(6),
        ["vertices in loops"] = Splitting.VertexBeliefTests.RequestFor(20),
        ["window"] = new WindowRequest(3),
        ["window with loops"] = new WindowRequest(12),
    };

    public static TheoryData<string> Evaluators => [.. Requests.Keys];

    [Theory]
    [MemberData(nameof(Evaluators))]
    public void The_page_explains_every_word_of_every_name(string evaluator)
    {
        (string page, SyntaxNode kernels) = Generate(evaluator);
        string[] words =
        [
            .. NamesIn(kernels).SelectMany(name => Word().Matches(name)).Select(word => word.Value).Distinct(),
        ];

        Assert.InRange(words.Length, 10, 200);
        Assert.DoesNotContain(words, word => !IsExplained(word, page));
    }

    [Fact]
    public void A_word_that_the_page_lacks_is_noticed()
    {
        (string page, _) = Generate("table");

        Assert.True(IsExplained("leak", page));
        Assert.False(IsExplained("leak", page.Replace("\nleak(", "\nseep(")));
        Assert.False(IsExplained("v", page));
    }

    [Theory]
    [MemberData(nameof(Evaluators))]
    public void The_examples_of_the_page_occur_in_the_source(string evaluator)
    {
        (string page, SyntaxNode kernels) = Generate(evaluator);
        HashSet<string> identifiers = [.. kernels.DescendantTokens().Select(token => token.Text)];
        string[] examples = [.. Example().Matches(page).Select(match => match.Groups["name"].Value)];

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(example, identifiers));
    }

    [Fact]
    public void Each_outermost_loop_is_headed_by_an_equation()
    {
        (_, SyntaxNode kernels) = Generate("table");
        ForStatementSyntax[] loops =
        [
            .. kernels.DescendantNodes(node => node is not ForStatementSyntax).OfType<ForStatementSyntax>(),
        ];

        Assert.NotEmpty(loops);
        Assert.All(loops, loop => Assert.Matches("// .* = ", loop.GetLeadingTrivia().ToString()));
    }

    private static (string Page, SyntaxNode Kernels) Generate(string evaluator)
    {
        ClassFiles files = Draft.Expand(Requests[evaluator]).Write();
        IEnumerable<ClassDeclarationSyntax> classes = CSharpSyntaxTree
            .ParseText(files.Source)
            .GetRoot()
            .DescendantNodes()
            .OfType<ClassDeclarationSyntax>();
        return (files.Formulas, classes.Single(type => type.Identifier.Text == "Kernels"));
    }

    /// <summary>The locals, the counters, the fields of memory, and the parameters of the routines.</summary>
    private static IEnumerable<string> NamesIn(SyntaxNode kernels)
    {
        IEnumerable<string> variables = kernels
            .DescendantNodes()
            .OfType<VariableDeclaratorSyntax>()
            .Select(variable => variable.Identifier.Text);
        IEnumerable<string> parameters = kernels
            .DescendantNodes()
            .OfType<MethodDeclarationSyntax>()
            .Where(method => method.Body is not null)
            .SelectMany(method => method.ParameterList.Parameters)
            .Select(parameter => parameter.Identifier.Text);
        return variables.Concat(parameters).Where(name => char.IsLower(name[0]));
    }

    /// <summary>A word has an equation, or a row in the table of names. ofFirst is two words.</summary>
    private static bool IsExplained(string word, string page)
    {
        bool hasEquation = Regex.IsMatch(page, $@"^{word}(_[a-z]+)?(\([^=]*\))? = ", RegexOptions.Multiline);
        bool hasRow = Regex.IsMatch(page.Split("## Names")[1], $@"^\| [^|]*`{word}`", RegexOptions.Multiline);
        bool isPlace =
            word is ['o', 'f', >= 'A' and <= 'Z', ..]
            && IsExplained("of", page)
            && IsExplained(char.ToLowerInvariant(word[2]) + word[3..], page);
        return hasEquation || hasRow || isPlace;
    }

    private static GenerationRequest Graph(EvaluatorShape shape, bool hasGradient = false) =>
        new(shape, hasGradient: hasGradient);

    private static VertexPath AllOf20But(int first) =>
        VertexPath.Of([.. Enumerable.Range(1, 20).Except([first, first + 4, first + 9])]);

    private static Dictionary<MassId, double> Banded(int n) =>
        MassId.All(n).Where(mass => mass.To - mass.From > 3).ToDictionary(mass => mass, _ => 1.0);

    [GeneratedRegex("[A-Za-z]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"In\s+(# )?the\s+(# )?source:\s+(# )?(?<name>\w+)\.|\| `(?<name>\w+)` \|$|So `(?<name>\w+)`",
        RegexOptions.Multiline
    )]
    private static partial Regex Example();
}
