using System.Reflection;
using System.Reflection.PortableExecutable;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Precalc.Tests;

public class FormulaTests
{
    private delegate double Pasted(ReadOnlySpan<double> p, ReadOnlySpan<double> q);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void Every_printed_form_is_the_polynomial_that_is_computed(int n)
    {
        Kernel[] kernels = Expansion.Kernels(new EvaluatorShape(n, allPaths: true));
        Polynomial[] computed =
        [
            .. Polynomial.Expand(kernels[0].Program, 99),
            .. Polynomial.Expand(kernels[2].Program, n * (n + 1) / 2),
        ];
        Formula[] formulas =
        [
            Formula.Conflict(n),
            .. Samples
                .AllPaths(n)
                .SelectMany(path => new[] { Formula.Support(n, path), Formula.Plausibility(n, path) }),
        ];

        Assert.All(formulas.Zip(computed), pair =>
            Assert.All([pair.First.Print(), pair.First.Print(FormulaFormat.Expression), pair.First.Expand()], text =>
                Assert.Equal(pair.Second.Terms, Read(text, n).Terms)
            )
        );
    }

    [Fact]
    public void Long_walks_are_cut_into_parts_without_changing_the_polynomial()
    {
        var path = VertexPath.Of(1, 6);
        string text = Formula.Support(6, path).Print();

        Assert.Contains("Rest_", text);
        Assert.Equal(
            new PaperAlgorithm<Polynomial>(new Masses<Polynomial>(6, mass => Polynomial.Variable(mass.IndexIn(6))))
                .Support(path)
                .Terms,
            Read(text, 6).Terms
        );
    }

    [Theory]
    [InlineData(
        "--n 3 --of conflict",
        "p_1*p_2*q_1to2 + p_1*(1 - p_2)*p_3*(q_1to2*q_1to3 + q_1to3*q_2to3 - q_1to2*q_1to3*q_2to3) + p_2*p_3*q_2to3 - p_1*p_2*p_3*q_1to2*q_2to3"
    )]
    [InlineData(
        "--n 5 --of support --path 1,3,4",
        "p_1*(1 - p_2)*p_4*(1 - p_5)*(1 - q_1to3)*(1 - q_3to4)*q_4to5*(p_3*(q_1to2 + (1 - q_1to2)*q_2to3) + (1 - p_3)*q_1to4*(q_1to2 + (1 - q_1to2)*q_2to3*q_2to4))"
    )]
    public void Formulas_are_no_longer_than_the_papers(string options, string paper)
    {
        string Print(string format) => Tool.Run(["formula", "--format", format, .. options.Split(' ')]).Output.Trim();
        static int Operators(string text) => Equations(text).Sum(equation => equation.Value.Count("+-*".Contains));

        Assert.InRange(Print("expression").Length, 1, paper.Length);
        Assert.InRange(Operators(Print("text")), 1, Operators(paper));
    }

    [Fact]
    public void The_csharp_form_compiles_alone_and_gives_the_conflict()
    {
        Evidence evidence = Samples.Random(5, "uniform", 2);
        Formula formula = Formula
            .Conflict(5)
            .Substitute(new Dictionary<MassId, double> { [MassId.Doubt(2, 4)] = evidence[MassId.Doubt(2, 4)] });
        using var image = new MemoryStream();
        SyntaxTree source = CSharpSyntaxTree.ParseText(
            $"public class C {{ {formula.Print(FormulaFormat.CSharp)} }}",
            cancellationToken: TestContext.Current.CancellationToken
        );
        Assert.Empty(
            CSharpCompilation
                .Create("pasted", [source], [Net100.References.SystemRuntime], new(OutputKind.DynamicallyLinkedLibrary))
                .Emit(image, cancellationToken: TestContext.Current.CancellationToken)
                .Diagnostics
        );
        double expected = new ClassicAlgorithm<Dyadic>(new Masses<Dyadic>(evidence, Dyadic.From)).Conflict().ToDouble();

        Samples.AssertClose(
            expected,
            Assembly
                .Load(image.ToArray())
                .GetType("C")
                .GetMethod("Conflict")
                .CreateDelegate<Pasted>()(evidence.Credibilities, evidence.FlattenDoubts())
        );
        Samples.AssertClose(expected, formula.Evaluate(evidence));
    }

    [Theory]
    [InlineData("--n 16 --of conflict --format expression", 4, "'text'")]
    [InlineData("--n 9 --of conflict --expand", 4, "'text'")]
    [InlineData("--n 30 --of conflict --fix q_1to2=0", 4, "still have")]
    [InlineData("--n 3 --of support", 2, "needs a --path")]
    [InlineData("--n 3 --of conflict --fix q_1to4=0", 2, "no q_1to4")]
    [InlineData("--n 3 --of conflict --fix q_1to3=0,5", 2, "decimal point")]
    public void What_cannot_be_printed_is_refused(string options, int code, string message)
    {
        Tool run = Tool.Run(["formula", .. options.Split(' ')]);

        Assert.Equal(code, run.Code);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_fixed_mass_prints_as_it_was_typed() =>
        Assert.Equal(
            "0.7*(1 - p_2)",
            Tool.Run(
                    "formula",
                    "--n",
                    "3",
                    "--of",
                    "plausibility",
                    "--path",
                    "1,3",
                    "--fix",
                    "q_1to3=0.3",
                    "--format",
                    "expression"
                )
                .Output.Trim()
        );

    [Fact]
    public void An_emitted_assembly_carries_its_symbols()
    {
        using var reader = new PEReader(
            new MemoryStream(Pipeline.Generate(new GenerationRequest(new EvaluatorShape(2, allPaths: true))).Assembly)
        );

        Assert.Contains(reader.ReadDebugDirectory(), entry =>
            entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb
        );
    }

    private static KeyValuePair<string, string>[] Equations(string text) =>
        [
            .. text.Replace("\n    +", " +", StringComparison.Ordinal)
                .Split('\n')
                .Where(line => line is [not '#', ..])
                .Select(line => line.Split(" = "))
                .Select(sides => KeyValuePair.Create(sides[0], sides[^1])),
        ];

    /// <summary>The printed grammar is a subset of C#'s, so Roslyn serves as a parser that we did not write.</summary>
    private static Polynomial Read(string text, int n)
    {
        KeyValuePair<string, string>[] equations = Equations(text);
        var parts = equations.ToDictionary();
        return Value(SyntaxFactory.ParseExpression(equations[0].Value));

        Polynomial Value(ExpressionSyntax syntax) =>
            syntax switch
            {
                ParenthesizedExpressionSyntax group => Value(group.Expression),
                LiteralExpressionSyntax number => (int)number.Token.Value,
                BinaryExpressionSyntax { OperatorToken.Text: "+" } sum => Value(sum.Left) + Value(sum.Right),
                BinaryExpressionSyntax { OperatorToken.Text: "-" } difference => Value(difference.Left)
                    - Value(difference.Right),
                BinaryExpressionSyntax { OperatorToken.Text: "*" } product => Value(product.Left)
                    * Value(product.Right),
                _ when char.IsUpper($"{syntax}"[0]) => Value(SyntaxFactory.ParseExpression(parts[$"{syntax}"])),
                _ => Polynomial.Variable(MassId.Parse($"{syntax}").IndexIn(n)),
            };
    }
}
