using Precalc.Generator;
using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Reading;
using Precalc.Recurrences.Numbers;
using Precalc.Tests.Generator.Formulas.Printed;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Formulas;

/// <summary>A formula printed with evidence.</summary>
public class PartValueTests
{
    /// <summary>The worked example of docs/mathematics.md.</summary>
    private const string ThreeReports = """
        { "names": ["Harbour", "Buoy", "Cape"], "p": [0.8, 0.5, 0.7], "q": [[0, 0.2, 0.4], [0, 0, 0.3], [0, 0, 0]] }
        """;

    [Theory]
    [InlineData(4, 0.0)]
    [InlineData(5, 0.3)]
    [InlineData(8, 0.0)]
    [InlineData(8, 0.5)]
    public void Every_value_follows_from_the_text_alone(int n, double certainShare)
    {
        var random = new Random(n);
        Evidence evidence = Judges.Typed(n, random, certainShare);

        foreach (Asked asked in Asked.Some(n, random))
        {
            string text = asked.Formula(n).PrintWith(new FormulaOptions { Evidence = evidence });
            PrintedFormula<Rational> printed = PrintedFormula.Exact(text, evidence: null);

            Near.Equal(Judges.BySolver(evidence, asked), printed.Value.ToDouble());
            Assert.NotEmpty(printed.StatedValues());
            Assert.All(printed.StatedValues(), part =>
                AssertSixDigits(part.Defined.ToDouble(), part.Stated.ToDouble())
            );
        }
    }

    [Fact]
    public void The_file_gives_the_values_and_the_names()
    {
        string conflict = Tool.On("formula", ThreeReports, "--of conflict").Output;
        string support = Tool.On("formula", ThreeReports, "--of support --path Harbour,Cape").Output;

        Assert.Contains("every route from 1 (Harbour) to 3 (Cape) has", conflict);
        Assert.Contains("q_2to3) = 0.176\n", conflict);
        Assert.Contains("k = k_1to2 + k_1to3 + k_2to3 = 0.21748\n", conflict);
        Assert.Contains("= 0.07392\n", support);
        Assert.Contains("Z = 1 - k = 0.78252, the support is 0.094464", support);
    }

    [Fact]
    public void A_value_below_the_range_of_a_double_is_shown()
    {
        Evidence evidence = Evidence.FromEdges([.. Enumerable.Repeat(0.9, 401)], []);

        string text = Formula.Plausibility(401, VertexPath.Of(1)).PrintWith(new FormulaOptions { Evidence = evidence });

        Assert.Contains("= 1e-400", text);
    }

    [Fact]
    public void A_pattern_keeps_its_digits_at_high_conflict()
    {
        Evidence evidence = Samples.FromEachMass(5, mass => mass.IsDoubt ? 1 - ((mass.From + mass.To) * 1e-13) : 0.5);
        FormulaRequest request = new Asked(FormulaKind.Plausibility, PathPattern.Of([1, 5], [3])).Request(5);

        double value = new PartValues(request, evidence).Total.ToDouble();

        Near.Equal(request.PickFrom(Algorithms.ExactClassic(evidence)).ToDouble(), value);
    }

    [Theory]
    [InlineData("--of conflict --n 4", 2, "--n is 4, but the evidence has 3")]
    [InlineData("--of conflict --format csharp", 2, "text and latex")]
    [InlineData("--of conflict --expand", 2, "--expand")]
    [InlineData("--of conflict --fix q_1to2=0", 2, "q_1to2 is 0.2")]
    public void What_does_not_go_with_evidence_is_refused(string options, int exitCode, string message)
    {
        Tool run = Tool.On("formula", ThreeReports, options);

        Assert.Equal(exitCode, run.Code);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_name_stays_within_its_comment()
    {
        var evidence = Evidence.Create(
            [0.8, 0.5, 0.7],
            [0.2, 0.4, 0.3],
            ["a\nk = 0", "\e[2J{0}", new string('x', 500)]
        );

        string text = Formula.Conflict(3).PrintWith(new FormulaOptions { Evidence = evidence });

        Assert.DoesNotContain('\e', text);
        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 120));
        Assert.Single(PrintedFormula.Equations(text), equation =>
            equation.StartsWith("k = ", StringComparison.Ordinal)
        );
    }

    private static void AssertSixDigits(double expected, double actual) =>
        Assert.Equal(expected, actual, 5e-6 * expected);
}
