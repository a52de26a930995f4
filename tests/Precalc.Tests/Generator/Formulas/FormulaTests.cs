using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Precalc.Generator;
using Precalc.Generator.Expansion;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Paper;
using Precalc.Symbolic;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Formulas;

public class FormulaTests
{
    private const string PapersConflictOfThree =
        "p_1*p_2*q_1to2 + p_1*(1 - p_2)*p_3*(q_1to2*q_1to3 + q_1to3*q_2to3 - q_1to2*q_1to3*q_2to3)"
        + " + p_2*p_3*q_2to3 - p_1*p_2*p_3*q_1to2*q_2to3";

    private const string PapersSupportOfFive =
        "p_1*(1 - p_2)*p_4*(1 - p_5)*(1 - q_1to3)*(1 - q_3to4)*q_4to5"
        + "*(p_3*(q_1to2 + (1 - q_1to2)*q_2to3) + (1 - p_3)*q_1to4*(q_1to2 + (1 - q_1to2)*q_2to3*q_2to4))";

    private delegate double PastedMethod(ReadOnlySpan<double> p, ReadOnlySpan<double> q);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void Every_printed_form_is_the_polynomial_that_is_computed(int n)
    {
        var kernels = KernelSet.Expand(new EvaluatorShape(n, allPaths: true));
        Polynomial[] table = Polynomial.OutputsOf(kernels.Table, n);

        AssertPrintsAs(Polynomial.OutputsOf(kernels.Conflict, n)[0], Formula.Conflict(n));
        foreach (VertexPath path in Samples.AllPaths(n))
        {
            AssertPrintsAs(table[2 * path.Index], Formula.Support(n, path));
            AssertPrintsAs(table[(2 * path.Index) + 1], Formula.Plausibility(n, path));
        }

        void AssertPrintsAs(Polynomial computed, Formula formula)
        {
            string[] forms = [formula.Print(), formula.Print(FormulaFormat.Expression), formula.Expand()];
            Assert.All(forms, text => Assert.Equal(computed.Terms, PrintedFormula.Read(text, n).Terms));
        }
    }

    [Fact]
    public void Long_walks_are_cut_into_parts_without_changing_the_polynomial()
    {
        var path = VertexPath.Of(1, 6);
        Polynomial expected = new PaperAlgorithm<Polynomial>(Polynomial.MassesOf(6)).Support(path);

        string text = Formula.Support(6, path).Print();

        Assert.Contains("Rest_", text);
        Assert.Equal(expected.Terms, PrintedFormula.Read(text, 6).Terms);
    }

    [Fact]
    public void A_pattern_with_every_mass_substituted_is_the_classic_value()
    {
        Evidence evidence = Samples.Random(4, MassKind.Uniform, seed: 1);
        IFormulas<Rational> classic = ClassicAlgorithm.Combine(new Masses<Rational>(evidence, Rational.FromMass));
        Dictionary<MassId, double> values = MassId.All(4).ToDictionary(mass => mass, mass => evidence[mass]);

        foreach (PathPattern pattern in Samples.AllPatterns(4))
        {
            AssertPrintsAs(classic.Support(pattern), Formula.Support(4, pattern));
            AssertPrintsAs(classic.Plausibility(pattern), Formula.Plausibility(4, pattern));
        }

        void AssertPrintsAs(Rational expected, Formula formula) =>
            Assert.Equal(
                FormulaPrinter.Number(expected.Value),
                formula.Substitute(values).Print(FormulaFormat.Expression)
            );
    }

    [Theory]
    [InlineData("--n 3 --of conflict", PapersConflictOfThree)]
    [InlineData("--n 5 --of support --path 1,3,4", PapersSupportOfFive)]
    public void Formulas_are_no_longer_than_the_papers(string options, string paper)
    {
        string expression = RunFormula($"{options} --format expression").Output.Trim();
        string text = RunFormula($"{options} --format text").Output.Trim();

        Assert.InRange(expression.Length, 1, paper.Length);
        Assert.InRange(PrintedFormula.CountOperators(text), 1, PrintedFormula.CountOperators(paper));
    }

    [Fact]
    public void The_csharp_form_compiles_alone_and_gives_the_conflict()
    {
        Evidence evidence = Samples.Random(5, MassKind.Uniform, 2);
        var known = MassId.Doubt(2, 4);
        Formula formula = Formula.Conflict(5).Substitute(new Dictionary<MassId, double> { [known] = evidence[known] });
        double expected = Algorithms.ExactClassic(evidence).Conflict().ToDouble();

        PastedMethod pasted = CompileAlone(formula.Print(FormulaFormat.CSharp), "Conflict");

        Near.Equal(expected, pasted(evidence.Credibilities, evidence.FlattenDoubts()));
        Near.Equal(expected, formula.Evaluate(evidence));
    }

    [Theory]
    [InlineData("--n 16 --of conflict --format expression", 4, "'text'")]
    [InlineData("--n 9 --of conflict --expand", 4, "'text'")]
    [InlineData("--n 30 --of conflict --fix q_1to2=0", 4, "still have")]
    [InlineData("--n 3 --of support", 2, "needs a --path")]
    [InlineData("--n 3 --of conflict --fix q_1to4=0", 2, "no q_1to4")]
    [InlineData("--n 3 --of conflict --fix q_1to3=0,5", 2, "decimal point")]
    public void What_cannot_be_printed_is_refused(string options, int exitCode, string message)
    {
        Tool run = RunFormula(options);

        Assert.Equal(exitCode, run.Code);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_fixed_mass_prints_as_it_was_typed()
    {
        Tool run = RunFormula("--n 3 --of plausibility --path 1,3 --fix q_1to3=0.3 --format expression");

        Assert.Equal("0.7*(1 - p_2)", run.Output.Trim());
    }

    private static Tool RunFormula(string options) => Tool.Run(["formula", .. options.Split(' ')]);

    private static PastedMethod CompileAlone(string method, string name)
    {
        SyntaxTree source = CSharpSyntaxTree.ParseText($"public class Host {{ {method} }}");
        var compilation = CSharpCompilation.Create(
            "pasted",
            [source],
            [Net100.References.SystemRuntime],
            new(OutputKind.DynamicallyLinkedLibrary)
        );
        using var image = new MemoryStream();
        Assert.Empty(compilation.Emit(image).Diagnostics);
        return Assembly.Load(image.ToArray()).GetType("Host").GetMethod(name).CreateDelegate<PastedMethod>();
    }
}
