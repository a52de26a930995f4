using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Precalc.Generator;
using Precalc.Generator.Formulas.Choice;
using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Solver.Paper;
using Precalc.Symbolic;
using Precalc.Tests.Generator.Formulas.Printed;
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
        var kernels = Plans.ExpandInFull(new EvaluatorShape(n, allPaths: true));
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
            Assert.All(forms, text => Assert.Equal(computed.Terms, PrintedFormula.Symbolic(text, n).Value.Terms));
        }
    }

    [Fact]
    public void Long_walks_are_cut_into_parts_without_changing_the_polynomial()
    {
        var path = VertexPath.Of(1, 6);
        Polynomial expected = new PaperAlgorithm<Polynomial>(Polynomial.MassesOf(6)).Support(path);

        string text = Formula.Support(6, path).PrintWith(new FormulaOptions { Unrolled = true });

        Assert.Contains("noRoute_", text);
        Assert.Equal(expected.Terms, PrintedFormula.Symbolic(text, 6).Value.Terms);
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
        Assert.InRange(CountOperators(text), 1, CountOperators(paper));

        static int CountOperators(string formula) =>
            PrintedFormula.Equations(formula).Sum(equation => equation.Split(" = ")[1].Count("+-*".Contains));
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
    [InlineData(20, 20)]
    [InlineData(100, 4)]
    [InlineData(400, 4)]
    public void A_small_formula_of_a_large_graph_comes_in_every_format(int n, int length)
    {
        Evidence evidence = Samples.FromEachMass(n, mass =>
            IsNearEnd(mass) ? ((mass.From + mass.To) % 9 + 1) / 10.0 : Elsewhere(mass)
        );
        int[] vertices = length == n ? [.. Enumerable.Range(1, n)] : [n - 9, n - 7, n - 6, n - 3];
        var path = VertexPath.Of(vertices);
        Formula[] formulas = [Formula.Plausibility(n, path), Formula.Support(n, path)];
        double[] expected =
        [
            Judges.BySolver(evidence, new Asked(FormulaKind.Plausibility, path)),
            Judges.BySolver(evidence, new Asked(FormulaKind.Support, path)),
        ];

        foreach ((Formula formula, double value, string name) in formulas.Zip(expected, ["Plausibility", "Support"]))
        {
            PastedMethod pasted = CompileAlone(formula.Print(FormulaFormat.CSharp), name);
            string unrolled = formula.PrintWith(new FormulaOptions { Unrolled = true });

            Near.Equal(value, formula.Evaluate(evidence));
            Near.Equal(value, pasted(evidence.Credibilities, evidence.FlattenDoubts()));
            Near.Equal(value, PrintedFormula.Exact(unrolled, evidence).Value.ToDouble());
        }

        Near.Equal(
            expected[0],
            PrintedFormula.Exact(formulas[0].Print(FormulaFormat.Expression), evidence).Value.ToDouble()
        );

        bool IsNearEnd(MassId mass) => mass.From > n - 20;

        // Few doubts keep the solver quick, and those on the steps to the path's start keep its support above 0.
        double Elsewhere(MassId mass) => !mass.IsDoubt || mass.To == n - 9 ? 0.5 : 0;
    }

    [Theory]
    [InlineData("--n 13 --of conflict --format expression", 4, "'text'")]
    [InlineData("--n 9 --of conflict --expand", 4, "'text'")]
    [InlineData("--n 12 --of conflict --format csharp", 4, "precalc generate")]
    [InlineData("--n 9000 --of support --path 1,9000 --unrolled", 4, "If it is not unrolled")]
    [InlineData("--n 2000000000 --of plausibility --path 1 --unrolled", 4, "If it is not unrolled")]
    [InlineData("--n 3 --of conflict --fix p_1=1 --fix p_2=1 --fix q_1to2=1", 3, "Total conflict")]
    [InlineData("--of conflict", 2, "--n, or a file")]
    [InlineData("--n 3 --of conflict --discount 0.1", 2, "needs a file")]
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
