using System.Globalization;
using Precalc.Generator;
using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Formulas.Sums;
using Precalc.Recurrences;
using Precalc.Recurrences.Numbers;
using Precalc.Tests.Generator.Formulas.Printed;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Formulas;

/// <summary>The text that a person reads, parsed and evaluated in exact arithmetic.</summary>
public class PrintedTextTests
{
    private static readonly FormulaOptions Unrolled = new() { Unrolled = true };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void Every_form_of_every_formula_has_the_classic_value(int n)
    {
        Evidence evidence = Judges.Typed(n, new Random(n));
        IFormulas<Rational> classic = Judges.Classic(evidence);

        Assert.All(Asked.All(n), asked => AssertEachForm(asked, evidence, known: null, classic));
    }

    [Theory]
    [InlineData(1, 0.0)]
    [InlineData(2, 0.2)]
    [InlineData(3, 0.5)]
    [InlineData(4, 0.8)]
    public void So_it_has_with_fixed_masses(int seed, double certainShare)
    {
        var random = new Random(seed);
        Evidence evidence = Judges.Typed(5, random, certainShare);
        IFormulas<Rational> classic = Judges.Classic(evidence);

        foreach (Asked asked in Enumerable.Range(0, 12).SelectMany(_ => Asked.Some(5, random)))
        {
            AssertEachForm(asked, evidence, Asked.SomeMasses(evidence, random), classic);
        }
    }

    [Theory]
    [InlineData(7, 1)]
    [InlineData(8, 2)]
    [InlineData(9, 3)]
    public void Larger_formulas_have_the_value_of_the_solver(int n, int seed)
    {
        var random = new Random(seed);
        Evidence evidence = Judges.Typed(n, random);

        foreach (Asked asked in Asked.Some(n, random))
        {
            Rational printed = PrintedFormula.Exact(asked.Formula(n).Print(), evidence).Value;

            Near.Equal(Judges.BySolver(evidence, asked), printed.ToDouble());
            Assert.Equal(printed, PrintedFormula.Exact(asked.Formula(n).PrintWith(Unrolled), evidence).Value);
        }
    }

    [Fact]
    public void The_support_of_a_long_path_of_36_vertices_has_the_value_of_the_solver()
    {
        Evidence evidence = Samples.FromEachMass(36, mass => (((3 * mass.From) + (5 * mass.To)) % 7 + 1) / 8.0);
        var path = VertexPath.Of([.. Enumerable.Range(2, 34).Except([5, 17, 18, 30])]);
        var asked = new Asked(FormulaKind.Support, path);

        string text = asked.Formula(36).Print();

        // Eighths are exact as binary fractions, which need no common divisors.
        var printed = new PrintedFormula<Dyadic>(
            text,
            mass => Dyadic.From(evidence[mass]),
            digits => Dyadic.From(double.Parse(digits, CultureInfo.InvariantCulture))
        );
        Near.Equal(Judges.BySolver(evidence, asked), printed.Value.ToDouble());
    }

    [Fact]
    public void A_band_of_fixed_doubts_is_one_line()
    {
        Evidence evidence = Samples.FromEachMass(11, mass =>
            mass.To - mass.From > 4 ? 1 : (mass.From + mass.To) / 25.0
        );
        var band = MassId.All(11).Where(mass => evidence[mass] == 1).ToDictionary(mass => mass, _ => 1.0);
        var asked = new Asked(FormulaKind.Conflict, Path: null);
        Evidence otherInBand = Samples.FromEachMass(11, mass => band.ContainsKey(mass) ? 0.5 : evidence[mass]);

        string text = asked.Formula(11, band).Print();

        Assert.Contains("q(u,v) = 1  for 1 ≤ u, u+5 ≤ v ≤ n", text);
        Near.Equal(Judges.BySolver(evidence, asked), PrintedFormula.Exact(text, otherInBand).Value.ToDouble());
    }

    [Fact]
    public void A_part_is_written_once_and_shifted_unless_a_fixed_mass_tells_its_copy_apart()
    {
        string text = Formula.Conflict(5).Print();
        string withFixed = Formula
            .Conflict(5)
            .Substitute(new Dictionary<MassId, double> { [MassId.Doubt(2, 4)] = 0.5 })
            .Print();

        Assert.Contains("cut_2to4 = σ cut_1to3;  cut_3to5 = σ^2 cut_1to3", text);
        Assert.Contains("cut_2to4 = 0.5*(", withFixed);
        Assert.DoesNotMatch("[σΣ∏]", Formula.Conflict(9).PrintWith(Unrolled));
    }

    [Theory]
    [InlineData(FormulaFormat.Text)]
    [InlineData(FormulaFormat.Latex)]
    public void Formulas_are_short_and_narrow_for_every_n(FormulaFormat format)
    {
        var random = new Random(1);
        AssertFits(3_000, Formula.Support(6, PathPattern.Of([3])).Print(format));
        foreach (int n in Enumerable.Range(1, 36).Append(300))
        {
            AssertFits(4_000, Formula.Conflict(n).Print(format));
            AssertFits(8_000, Formula.Support(n, VertexPath.Of([.. Enumerable.Range(1, n)])).Print(format));
            Assert.All(Asked.Some(n, random), asked => AssertFits(8_000, asked.Formula(n).Print(format)));
        }

        foreach (Asked asked in Asked.Some(9, random))
        {
            AssertFits(int.MaxValue, asked.Formula(9).PrintWith(Unrolled with { Format = format }));
        }

        static void AssertFits(int characters, string text)
        {
            Assert.InRange(text.Length, 1, characters);
            Assert.All(text.Split('\n'), line => Assert.True(line.Length <= 120, line));
        }
    }

    private static void AssertEachForm(
        Asked asked,
        Evidence evidence,
        Dictionary<MassId, double> known,
        IFormulas<Rational> classic
    )
    {
        int n = evidence.VertexCount;
        FormulaRequest request = asked.Request(n, known);
        Formula formula = asked.Formula(n, known);
        List<string> forms = [formula.Print(), formula.PrintWith(Unrolled), formula.Print(FormulaFormat.Expression)];
        if (asked is not { Kind: FormulaKind.Support, Path: VertexPath { Vertices.IsEmpty: true } })
        {
            forms.Add(new TextNotation().Print(SumSheet.Of(request, values: null)));
        }

        // The text must bring the fixed masses itself.
        Evidence free = Samples.FromEachMass(n, mass => known?.ContainsKey(mass) == true ? 0.123 : evidence[mass]);
        Assert.All(forms, text => Assert.Equal(request.PickFrom(classic), PrintedFormula.Exact(text, free).Value));
    }
}
