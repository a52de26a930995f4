using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>Results as a table for people, with a bar for each interval.</summary>
internal static class ReportTable
{
    private const int BarWidth = 20;

    /// <summary>Room for a number such as 1.23e-100.</summary>
    private const int MinSupportWidth = 9;

    private const string PlausibilityTitle = "Plausibility";

    public static void Write(Report report, TextWriter output)
    {
        WriteConflict(report, output);
        foreach (ReportSection section in report.Sections())
        {
            WriteSection(section, report.Evidence, output);
        }
    }

    public static void WriteConflict(Report report, TextWriter output)
    {
        List<string> notes = [report.GraphSize, $"{report.EngineName} engine"];
        if (!report.Answer.Normalizer.IsExact)
        {
            notes.Add("bounded");
        }

        if (!report.IsNormalized)
        {
            notes.Add("unnormalized");
        }

        if (report.Discount is not null)
        {
            notes.Add($"discounted by {report.Discount}");
        }

        output.WriteLine($"Conflict {NumberDisplay.Conflict(report.Answer)}  ({string.Join(", ", notes)})");
        WriteFraction("conflict", report.Answer.Conflict, output);
    }

    private static void WriteSection(ReportSection section, Evidence evidence, TextWriter output)
    {
        // Rows that stream are exact, so their width is known without reading them.
        int supportWidth = MinSupportWidth;
        int plausibilityWidth = PlausibilityTitle.Length;
        foreach (Belief belief in section.Results as IReadOnlyList<Belief> ?? [])
        {
            supportWidth = Math.Max(supportWidth, NumberDisplay.Of(belief.Support).Length);
            plausibilityWidth = Math.Max(plausibilityWidth, NumberDisplay.Of(belief.Plausibility).Length);
        }

        int rank = 0;
        foreach (Belief belief in section.Results)
        {
            // The title waits for a row, since a section without any is left out.
            if (rank == 0)
            {
                output.WriteLine();
                WriteLine("Support", PlausibilityTitle, BarScale(), section.Title);
            }

            string path = PathDisplay.Of(belief.Proposition, evidence);
            string label = rank < section.ProvenRanks ? path : $"{path}  (rank unproven)";
            WriteLine(NumberDisplay.Of(belief.Support), NumberDisplay.Of(belief.Plausibility), Bar(belief), label);
            WriteFraction("support", belief.Support, output);
            WriteFraction("plausibility", belief.Plausibility, output);
            rank++;
        }

        void WriteLine(string support, string plausibility, string bar, string label) =>
            output.WriteLine(
                $"{support.PadLeft(supportWidth)}  {plausibility.PadLeft(plausibilityWidth)}  {bar}  {label}"
            );
    }

    private static string BarScale() => "0".PadRight(BarWidth - 1) + "1";

    /// <summary>Solid up to the support, and shaded up to the plausibility.</summary>
    private static string Bar(Belief belief)
    {
        int solidEnd = (int)Math.Round(belief.Support.Low * BarWidth);
        int shadedEnd = (int)Math.Round(belief.Plausibility.High * BarWidth);
        return new string('█', solidEnd).PadRight(shadedEnd, '▒').PadRight(BarWidth, '·');
    }

    public static void WriteFraction(string name, Estimate value, TextWriter output)
    {
        if (value.Fraction is not null)
        {
            output.WriteLine($"    {name} = {value.Fraction}");
        }
    }
}
