using Precalc.Recurrences;
using Precalc.Recurrences.Graphs;
using Precalc.Recurrences.Numbers;
using Precalc.Tests.Generator.Formulas.Printed;
using Precalc.Tests.Support;

namespace Precalc.Tests.Generator.Formulas;

/// <summary>Evaluates the printed equations of windows in exact arithmetic.</summary>
public class WindowFormulaTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_printed_chains_give_the_conflict_the_beliefs_and_the_best_path(int width)
    {
        const int N = 6;
        Evidence evidence = Support.Windows.Within(width, Judges.Typed(N, new Random(width)));
        var exact = new GraphFormulas<Rational>(new Masses<Rational>(evidence, Rational.FromMass));

        var printed = PrintedFormula.Exact($"{Tool.Run("formula", "--window", $"{width}").Output}\nn = {N}", evidence);

        Assert.Equal(exact.Normalizer(), printed.ValueOf("Z"));
        Assert.Equal(exact.Conflict(), printed.ValueOf("k"));
        Assert.All(Enumerable.Range(1, N), t =>
        {
            Assert.Equal(exact.Support(PathPattern.Of([t])), printed.ValueOf("support", t));
            Assert.Equal(exact.Plausibility(PathPattern.Of([t])), printed.ValueOf("plausibility", t));
        });
        Assert.Equal(printed.ValueOf("cut", 1, width + 1), printed.ValueOf($"cut_1to{width + 1}"));

        Rational best = Samples.AllPaths(N).Select(exact.Plausibility).MaxBy(plausibility => plausibility.Value);
        Assert.Equal(best, printed.ValueOf("largest", N));
        Assert.Equal(best, printed.ValueOf("bestOnFree", 0));
    }

    [Fact]
    public void The_equations_of_the_loops_give_the_segments_and_their_changes()
    {
        const int Width = 5,
            Report = Width + 1;
        Evidence evidence = Judges.Typed(Report, new Random(5));
        string page = Support.Windows.FilesOf(Width).Classes[0].Formulas;
        string common = $"n = {Report}\n{Block("Conflict")}\n{Block("Which reports are true")}";
        var plain = PrintedFormula.Exact($"{common}\n{Block("Segments")}", evidence);

        // The first equation for a name holds, so those of the loops take the place of the plain ones.
        var loops = PrintedFormula.Exact($"{Block("The loops")}\n{common}\n{Block("Segments")}", evidence);

        Assert.All(Enumerable.Range(1, Width), a =>
        {
            Assert.Equal(plain.ValueOf("cut", a, Report), loops.ValueOf("cut", a, Report));
            Assert.Equal(plain.ValueOf("reach", a, Report), loops.ValueOf("reach", a, Report));
            Assert.Equal(plain.ValueOf("change", a, Report), loops.ValueOf("change", a, Report));
        });

        string Block(string heading) => FormulaPageTests.Block(page, heading);
    }
}
