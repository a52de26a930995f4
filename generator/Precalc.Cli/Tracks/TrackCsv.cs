namespace Precalc.Cli;

/// <summary>The input's rows in their order, with the verdicts.</summary>
internal static class TrackCsv
{
    public static string[] AddedColumns => ["kept", "support", "plausibility", "note"];

    public static void Write(TrackTable table, TextWriter output)
    {
        table.Copy.WriteHeader(output, AddedColumns);
        foreach (TrackRow row in table.Rows)
        {
            table.Copy.WriteCells(output, table.Cells[row.Index]);
            output.Write(
                FormattableString.Invariant(
                    $"{(row.Kept ? "true" : "false")},{row.Verdict?.Support:0.######},{row.Verdict?.Plausibility:0.######},"
                )
            );
            Cell.WriteText(output, row.Note);
            output.WriteLine();
        }
    }
}
