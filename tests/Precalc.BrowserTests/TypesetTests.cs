using System.Diagnostics;
using Precalc.Generator;
using Precalc.Generator.Formulas;

namespace Precalc.BrowserTests;

/// <summary>Formulas typeset by pdflatex in a plain article. The PDF files go beside the screenshots.</summary>
public class TypesetTests
{
    private static readonly FormulaOptions Latex = new() { Format = FormulaFormat.Latex };

    [Fact]
    public void Each_formula_fits_one_page()
    {
        int[] sizes = [3, 4, 5, 6, 8, 36];
        var band = MassId.All(20).Where(mass => mass.To - mass.From > 5).ToDictionary(mass => mass, _ => 1.0);
        band[MassId.Credibility(2)] = 1e-9;
        IEnumerable<Formula> formulas = sizes.SelectMany(FormulasOf).Append(Formula.Conflict(20).Substitute(band));

        Typeset("formulas", formulas.Select(formula => $"\\[\n{formula.PrintWith(Latex)}\n\\]\n\\clearpage"));
    }

    [Fact]
    public void Unrolled_formulas_fit_the_line_and_break_across_pages()
    {
        IEnumerable<string> formulas = FormulasOf(7)
            .Select(formula => formula.PrintWith(Latex with { Unrolled = true }));

        Typeset("unrolled", formulas.Select(Breakable));
    }

    [Fact]
    public void The_recurrences_of_a_window_fit_the_line() =>
        Typeset("window", [Breakable(WindowSheet.Print(width: 8, kind: null, Latex))]);

    [Fact]
    public void Values_are_typeset_and_names_stay_text()
    {
        string[] names = [@"\input{x} \end{aligned}", "50% & #1_a^b ~$x$", "<Åland> |--| ``Öja''", "}{", "a\\\\b"];
        var small = Evidence.Create([0.8, 0.4, 1e-7, 0.7, 0.9], [.. Enumerable.Repeat(0.25, 10)], names);
        var large = Evidence.Create([.. Enumerable.Repeat(0.5, 9)], [.. Enumerable.Repeat(0.75, 36)]);

        Typeset("values", new[] { small, large }.SelectMany(WithValues).Select(Breakable));

        static IEnumerable<string> WithValues(Evidence evidence) =>
            FormulasOf(evidence.VertexCount).Select(formula => formula.PrintWith(Latex with { Evidence = evidence }));
    }

    private static Formula[] FormulasOf(int n) =>
        [
            Formula.Conflict(n),
            Formula.Support(n, VertexPath.Of(1, 2, n)),
            Formula.Support(n, VertexPath.Of([.. Enumerable.Range(1, n)])),
            Formula.Support(n, VertexPath.Of([.. Enumerable.Range(1, n).Where(vertex => vertex % 3 > 0)])),
            Formula.Plausibility(n, VertexPath.Of(1, 3)),
            Formula.Support(n, PathPattern.Of([3])),
            Formula.Support(n, PathPattern.Of([1], [2])),
            Formula.Plausibility(n, PathPattern.Of([3], [2])),
        ];

    /// <summary>As docs/formulas.md advises.</summary>
    private static string Breakable(string formula) =>
        formula.Replace("{aligned}\n", "{align*}\n")[..^"{aligned}".Length] + "{align*}";

    private static void Typeset(string name, IEnumerable<string> formulas)
    {
        string folder = Directory.CreateDirectory(Browser.PageFolder).FullName;
        File.WriteAllLines(
            Path.Combine(folder, $"{name}.tex"),
            [
                @"\documentclass{article}\usepackage{amsmath}\allowdisplaybreaks\begin{document}",
                .. formulas,
                @"\end{document}",
            ]
        );

        using var latex = Process.Start(
            new ProcessStartInfo("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
            }
        );
        string output = latex.StandardOutput.ReadToEnd();
        latex.WaitForExit();

        Assert.True(latex.ExitCode == 0, output);
        Assert.DoesNotContain(File.ReadLines(Path.Combine(folder, $"{name}.log")), line =>
            line.Contains("Overfull") || line.Contains("Missing character")
        );
    }
}
