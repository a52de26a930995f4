using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>What <c>explain --format</c> takes. The first is the default.</summary>
internal enum ExplanationFormat
{
    Table,
    Json,
}

/// <summary>Prints the results of <c>explain</c>. A format is added as in <see cref="ReportWriter"/>.</summary>
internal static class ExplanationWriter
{
    public static void Write(Report report, Explanation explanation, ExplanationFormat format, TextWriter output)
    {
        Action<Report, Explanation, TextWriter> write = format switch
        {
            ExplanationFormat.Table => ExplanationTable.Write,
            ExplanationFormat.Json => ExplanationJson.Write,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        write(report, explanation, output);
    }
}
