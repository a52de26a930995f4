using System.Numerics;
using System.Text.RegularExpressions;
using Precalc.Generator;
using Precalc.Generator.Emission;
using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Page;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Requests;
using Precalc.Recurrences;
using Precalc.Recurrences.Numbers;
using Precalc.Tests.Generator.Formulas.Printed;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Formulas;

public partial class FormulaPageTests
{
    public static TheoryData<int, bool, bool> Evaluators =>
        new()
        {
            { 3, true, true },
            { 7, false, true },
            { 14, true, true },
            { 14, false, true },
            { 36, false, false },
        };

    [Theory]
    [MemberData(nameof(Evaluators))]
    public void The_page_has_a_formula_for_each_section_of_the_source(int n, bool allPaths, bool hasGradient)
    {
        Proposition[] chosen = allPaths ? [] : [VertexPath.Of(1, 2, n)];
        (string page, string source) = Generate(new EvaluatorShape(n, allPaths, chosen), hasGradient);
        string[] headings =
        [
            .. Heading().Matches(page).Select(match => match.Groups[1].Value.ToLowerInvariant().Replace(' ', '-')),
        ];
        string[] sections =
        [
            .. SectionOfSource().Matches(source).Select(match => match.Groups["name"].Value).Distinct(),
        ];

        Assert.NotEmpty(sections);
        Assert.All(sections, section => Assert.Contains($"`{section}`", page));
        Assert.All(Link().Matches(page), link => Assert.Contains(link.Groups[1].Value, headings));
        Assert.Contains("conflict", headings);
        Assert.Contains("any-path", headings);
        Assert.InRange(page.Length, 1, 20_000);
    }

    [Fact]
    public void The_formulas_on_the_page_of_loops_have_the_value_of_the_solver()
    {
        Evidence evidence = Judges.Typed(8, new Random(8));
        var path = VertexPath.Of(2, 3, 7);
        (string page, _) = Generate(new EvaluatorShape(8, allPaths: true), hasGradient: false);
        double conflict = Judges.BySolver(evidence, new Asked(FormulaKind.Conflict, Path: null));

        PrintedFormula<Rational> split = PrintedFormula.Exact(Block(page, "The split"), evidence);
        PrintedFormula<Rational> anyPath = PrintedFormula.Exact(
            $"{Block(page, "Any path")}\n{Block(page, "The butterflies")}\nS = {{2,3,7}};  first = 2;  last = 7",
            evidence
        );

        Near.Equal(conflict, PrintedFormula.Exact(Block(page, "Conflict"), evidence).Value.ToDouble());
        Near.Equal(conflict, split.Value.ToDouble());
        Assert.Equal(Rational.One - split.Value, split.ValueOf("Z"));
        Near.Equal(Judges.BySolver(evidence, new Asked(FormulaKind.Support, path)), anyPath.Value.ToDouble());
        Assert.Equal(
            anyPath.ValueOf("noDetour", 2, 7),
            anyPath.ValueOf("noDetour_from", 2, new BigInteger(0b1000_1100))
        );
    }

    [Fact]
    public void So_has_the_normalizer()
    {
        Evidence evidence = Judges.Typed(4, new Random(4));

        string text = new TextNotation().Print(LoopForms.Normalizer(4));

        Assert.Equal(Judges.Classic(evidence).Normalizer(), PrintedFormula.Exact(text, evidence).Value);
    }

    [Fact]
    public void A_name_means_the_same_in_the_formulas_and_in_emitted_code()
    {
        Evidence evidence = Judges.Typed(7, new Random(7));
        var path = VertexPath.Of(1, 2, 4, 5, 7);
        Dictionary<string, Rational> inCode = [];
        var code = new GraphFormulas<Rational>(new(evidence, Rational.FromMass), name: (name, value) =>
            inCode[name] = value
        );
        _ = code.Conflict() + code.Support(path);

        var unrolled = new FormulaOptions { Unrolled = true };
        string text = $"{Formula.Conflict(7).PrintWith(unrolled)}\n{Formula.Support(7, path).PrintWith(unrolled)}";
        string[] parts =
        [
            .. PrintedFormula.Equations(text).Select(equation => equation.Split(" = ")[0]).Where(inCode.ContainsKey),
        ];
        PrintedFormula<Rational> printed = PrintedFormula.Exact(text, evidence);

        Assert.Equal(["cut", "piece", "y", "z"], parts.Select(name => name.Split('_')[0]).Distinct().Order());
        Assert.All(parts, name => Assert.Equal(inCode[name], printed.ValueOf(name)));
    }

    private static (string Page, string Source) Generate(EvaluatorShape shape, bool hasGradient)
    {
        var request = new GenerationRequest(shape, hasGradient: hasGradient);
        var code = EvaluatorCode.Expand(request);
        return (FormulaPage.Write(request, code), SourceWriter.Write(request, code));
    }

    private static string Block(string page, string heading) =>
        page.Split($"## {heading}\n\n```text\n")[1].Split("\n```")[0];

    [GeneratedRegex("^## (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"\]\(#([^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"class (?<name>\w+) : RowKernel|override \w+ (?<name>(?!Run)\w+)\(ref ")]
    private static partial Regex SectionOfSource();
}
