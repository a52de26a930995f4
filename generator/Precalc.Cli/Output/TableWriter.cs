using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>The table for people.</summary>
internal static class TableWriter
{
    public static void Write(Report report, TextWriter output)
    {
        WriteConflict(report, output);
        foreach ((string title, IEnumerable<Belief> results) in report.Sections())
        {
            WriteSection(
                title,
                results,
                report.Evidence,
                output,
                ReferenceEquals(results, report.Answer.Best) ? report.Answer.ProvenRanks : int.MaxValue
            );
        }
    }

    public static void WriteConflict(Report report, TextWriter output)
    {
        int n = report.Evidence.VertexCount;
        string notes =
            (report.Answer.Normalizer.IsExact ? "" : ", bounded")
            + (report.Normalized ? "" : ", unnormalized")
            + (report.Discount is null ? "" : $", discounted by {report.Discount}");
        output.WriteLine(
            $"Conflict {Display.Conflict(report.Answer)}  ({n} {(n == 1 ? "vertex" : "vertices")}, {report.EngineName} engine{notes})"
        );
        WriteFraction("conflict", report.Answer.Conflict, output);
    }

    private static void WriteSection(
        string title,
        IEnumerable<Belief> results,
        Evidence evidence,
        TextWriter output,
        int provenRanks
    )
    {
        // Rows that stream are exact, so their width is known without reading them.
        IReadOnlyList<Belief> known = results as IReadOnlyList<Belief> ?? [];
        int first = known.Select(belief => Display.Number(belief.Support).Length).Append(9).Max();
        int second = known.Select(belief => Display.Number(belief.Plausibility).Length).Append(12).Max();
        foreach ((int rank, Belief belief) in results.Index())
        {
            if (rank == 0)
            {
                output.WriteLine();
                output.WriteLine(
                    $"{"Support".PadLeft(first)}  {"Plausibility".PadLeft(second)}  {Display.BarScale}  {title}"
                );
            }

            output.WriteLine(
                $"{Display.Number(belief.Support).PadLeft(first)}  {Display.Number(belief.Plausibility).PadLeft(second)}  {Display.Bar(belief)}  "
                    + $"{Display.Spell(belief.Proposition, evidence)}{(rank < provenRanks ? "" : "  (rank unproven)")}"
            );
            WriteFraction("support", belief.Support, output);
            WriteFraction("plausibility", belief.Plausibility, output);
        }
    }

    private static void WriteFraction(string name, Estimate value, TextWriter output)
    {
        if (value.Fraction is not null)
        {
            output.WriteLine($"    {name} = {value.Fraction}");
        }
    }
}
