using System.Text.Json;
using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>What <c>eval --objects</c> prints: the metaconflict, and a report for each object.</summary>
internal sealed record PartitionReport(Partition Partition, Report[] Reports)
{
    public string Metaconflict => NumberDisplay.Conflict(Partition.Metaconflict, Partition.Normalizer);

    public string ObjectCount => NumberDisplay.Count(Reports.Length, "object");

    public string Proof => Partition.IsProven ? "proven least" : "the least found, but unproven";

    public void Write(ReportFormat format, TextWriter output)
    {
        Action<TextWriter> write = format switch
        {
            ReportFormat.Table => WriteTable,
            ReportFormat.Json => WriteJson,
            ReportFormat.Csv => writer => ReportCsv.WriteObjects(Partition, Reports, writer),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        write(output);
    }

    private void WriteTable(TextWriter output)
    {
        output.WriteLine($"Metaconflict {Metaconflict}  ({ObjectCount}, {Proof})");
        ReportTable.WriteFraction("metaconflict", Partition.Metaconflict, output);
        foreach ((int index, Report report) in Reports.Index())
        {
            output.WriteLine();
            output.WriteLine($"Object {index + 1}: {PathDisplay.ShortList([.. report.Vertices!], report.Evidence)}");
            ReportTable.Write(report, output);
        }
    }

    private void WriteJson(TextWriter output)
    {
        using var document = new JsonOutput(output);
        Utf8JsonWriter json = document.Json;
        json.WriteStartObject();
        json.WriteNumber("n", Reports[0].Evidence.VertexCount);
        ReportJson.WriteTotals(json, "metaconflict", Partition.Metaconflict, Partition.Normalizer);
        json.WriteBoolean("proven", Partition.IsProven);
        json.WriteStartArray("objects");
        foreach (Report report in Reports)
        {
            json.WriteStartObject();
            ReportJson.WriteVertices(json, "vertices", [.. report.Vertices!]);
            ReportJson.WriteProperties(report, report.Results(), document);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        document.Finish();
    }
}
