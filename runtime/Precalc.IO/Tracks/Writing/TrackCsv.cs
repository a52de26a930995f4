using System.Globalization;
using Precalc.IO.Tables;
using Precalc.IO.Tracks.Judging;

namespace Precalc.IO.Tracks.Writing;

/// <summary>The input's rows in their order, with the verdicts.</summary>
internal static class TrackCsv
{
    public static void Write(JudgedTable table, TextWriter output)
    {
        TableCopy copy = table.Source.CreateCopy();
        copy.WriteHeader(output, VerdictColumns.Of(table));
        foreach (JudgedRow row in table.RowsToWrite)
        {
            string kept = row.Kept ? "true" : "false";
            string support = Probability(row.Verdict?.Support);
            string plausibility = Probability(row.Verdict?.Plausibility);

            copy.WriteCells(output, table.Source.CellsOf(row.Source));
            output.Write($"{kept},{support},{plausibility},");
            CsvCell.WriteText(output, row.Note);
            output.WriteLine(table.HasObjects ? $",{row.ObjectNumber}" : "");
        }
    }

    private static string Probability(double? value) => value?.ToString("0.######", CultureInfo.InvariantCulture) ?? "";
}
