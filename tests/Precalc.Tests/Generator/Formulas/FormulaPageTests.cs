using System.Numerics;
using System.Text.RegularExpressions;
using Precalc.Generator;
using Precalc.Generator.Emission;
using Precalc.Generator.Formulas.Choice;
using Precalc.Generator.Formulas.Page;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Formulas.Sums;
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
        Assert.InRange(page.Length, 1, 25_000);
    }

    [Fact]
    public void The_page_starts_with_what_was_asked_for_and_ends_with_the_plan()
    {
        (string page, _) = Generate(
            new EvaluatorShape(12, allPaths: false, [VertexPath.Of(2, 5, 11)]),
            hasGradient: false
        );

        Assert.Equal(
            ["Path 2,5,11", "Any path", "Conflict", "The source", "The split", "Names", "The plan"],
            Heading().Matches(page).Select(match => match.Groups[1].Value)
        );
    }

    [Theory]
    [InlineData(1, 12)]
    [InlineData(2, 5, 6, 11)]
    [InlineData(1, 3, 4, 5, 6, 8, 10, 12)]
    public void A_chosen_path_has_its_own_chain_under_the_names_of_the_source(params int[] vertices)
    {
        Evidence evidence = Judges.Typed(12, new Random(12));
        var path = VertexPath.Of(vertices);
        (string page, string source) = Generate(new EvaluatorShape(12, allPaths: false, [path]), hasGradient: false);
        string chain = Block(page, $"Path {path}");

        PrintedFormula<Rational> printed = PrintedFormula.Exact(
            $"{chain}\n{Block(page, "Any path")}\nfirst = {vertices[0]};  last = {vertices[^1]}",
            evidence
        );

        Near.Equal(Judges.BySolver(evidence, new Asked(FormulaKind.Support, path)), printed.Value.ToDouble());
        Assert.All(PieceOrY().Matches(source), name => Assert.Contains($"{name.Value} = ", chain));
    }

    [Fact]
    public void The_formulas_on_the_page_of_loops_have_the_value_of_the_solver()
    {
        Evidence evidence = Judges.Typed(8, new Random(8));
        var path = VertexPath.Of(2, 3, 7);
        (string page, _) = Generate(new EvaluatorShape(8, allPaths: true), hasGradient: false);
        double conflict = Judges.BySolver(evidence, new Asked(FormulaKind.Conflict, Path: null));

        PrintedFormula<Rational> split = PrintedFormula.Exact($"{Block(page, "The split")}\nn = 8", evidence);
        PrintedFormula<Rational> anyPath = PrintedFormula.Exact(
            $"{Block(page, "Any path")}\nS = {{2,3,7}};  first = 2;  last = 7",
            evidence
        );

        Near.Equal(conflict, PrintedFormula.Exact(Block(page, "Conflict"), evidence).Value.ToDouble());
        Near.Equal(conflict, split.Value.ToDouble());
        Assert.Equal(Rational.One - split.Value, split.ValueOf("Z"));
        Assert.Equal(split.ValueOf("Z"), split.ValueOf("oneHalfQuiet") + split.ValueOf("passing"));
        Near.Equal(Judges.BySolver(evidence, new Asked(FormulaKind.Support, path)), anyPath.Value.ToDouble());
    }

    [Fact]
    public void The_equations_of_the_table_give_every_path()
    {
        Evidence evidence = Judges.Typed(8, new Random(8));
        (string page, _) = Generate(new EvaluatorShape(8, allPaths: true), hasGradient: false);

        PrintedFormula<Rational> table = PrintedFormula.Exact(
            $"{Block(page, "The table")}\n{Block(page, "The split")}\nn = 8;  scale = 1",
            evidence
        );

        Assert.All(Enumerable.Range(1, 255), row =>
        {
            var path = VertexPath.Of([.. Enumerable.Range(1, 8).Where(vertex => (row >> (vertex - 1)) % 2 == 1)]);
            BigInteger set = 2 * row;
            Near.Equal(
                Judges.BySolver(evidence, new Asked(FormulaKind.Support, path)),
                table.ValueOf("support", set).ToDouble()
            );
            Near.Equal(
                Judges.BySolver(evidence, new Asked(FormulaKind.Plausibility, path)),
                table.ValueOf("plausibility", set).ToDouble()
            );
        });
    }

    [Fact]
    public void The_equations_of_the_vertices_give_the_first_half()
    {
        Evidence evidence = Judges.Typed(8, new Random(8));
        (string page, _) = Generate(Splitting.VertexBeliefTests.RequestFor(8));

        PrintedFormula<Rational> printed = PrintedFormula.Exact(
            $"{Block(page, "The vertices")}\n{Block(page, "The split")}\nn = 8",
            evidence
        );

        Assert.All([1, 2, 3, 4], vertex =>
        {
            var through = PathPattern.Of([vertex]);
            Near.Equal(
                Judges.BySolver(evidence, new Asked(FormulaKind.Support, through)),
                printed.ValueOf("visitSupport", vertex).ToDouble()
            );
            Near.Equal(
                Judges.BySolver(evidence, new Asked(FormulaKind.Plausibility, through)),
                printed.ValueOf("visitPlausibility", vertex).ToDouble()
            );
        });
    }

    [Fact]
    public void So_has_the_normalizer()
    {
        Evidence evidence = Judges.Typed(4, new Random(4));

        string text = new TextNotation().Print(SumSheet.OfNormalizer(4));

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

    internal static (string Page, string Source) Generate(EvaluatorShape shape, bool hasGradient) =>
        Generate(new GenerationRequest(shape, hasGradient: hasGradient));

    internal static (string Page, string Source) Generate(GenerationRequest request)
    {
        var code = EvaluatorCode.Expand(request);
        string source = SourceWriter.Write(request, code);
        return (FormulaPage.Write(request, code, source), source);
    }

    internal static string Block(string page, string heading) =>
        page.Split($"## {heading}\n")[1].Split("```text\n")[1].Split("\n```")[0];

    [GeneratedRegex(@"(?<=var )(piece|y)_\w+")]
    private static partial Regex PieceOrY();

    [GeneratedRegex("^## (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"\]\(#([^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"class (?<name>\w+) : RowKernel|override \w+ (?<name>(?!Run)\w+)\(ref ")]
    private static partial Regex SectionOfSource();
}
