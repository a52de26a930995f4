namespace Precalc.Cli.Output;

/// <summary>What <c>eval --format</c> takes. The first is the default.</summary>
internal enum ReportFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>
/// Prints the results of <c>eval</c>. To add a format, give it a member of <see cref="ReportFormat"/>, a class like
/// <see cref="ReportCsv"/>, and a line here and in <see cref="PartitionReport"/>. The option and its help follow from the enum.
/// </summary>
internal static class ReportWriter
{
    public static void Write(Report report, ReportFormat format, TextWriter output)
    {
        Action<Report, TextWriter> write = format switch
        {
            ReportFormat.Table => ReportTable.Write,
            ReportFormat.Json => ReportJson.Write,
            ReportFormat.Csv => ReportCsv.Write,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        write(report, output);
    }
}
