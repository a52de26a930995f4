using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>A path is its vertex numbers with spaces between, so no text of the user's gets here and no field needs quotes.</summary>
internal static class CsvWriter
{
    public static void Write(Report report, TextWriter output)
    {
        output.WriteLine("path,support,plausibility,conflict" + (report.IsExact ? ",supportExact,plausibilityExact,conflictExact" : ""));
        foreach (PathResult result in report.Results)
        {
            WriteRow(result.Path.ToString().Replace(',', ' '), result.Support, result.Plausibility);
        }

        if (report.Results.Count == 0)
        {
            WriteRow("", null, null);
        }

        void WriteRow(string path, Quantity? support, Quantity? plausibility)
        {
            Quantity conflict = report.Answer.Conflict;
            output.Write(FormattableString.Invariant($"{path},{support?.Value},{plausibility?.Value},{conflict.Value}"));
            output.WriteLine(report.IsExact ? $",{support?.Exact},{plausibility?.Exact},{conflict.Exact}" : "");
        }
    }
}
