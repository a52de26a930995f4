using System.Text;
using System.Text.Json;
using Precalc.Solver;

namespace Precalc.Cli;

internal static class JsonWriter
{
    public static void Write(Report report, TextWriter output)
    {
        using var buffer = new MemoryStream();
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        json.WriteNumber("n", report.Evidence.VertexCount);
        json.WriteString("engine", report.EngineName);
        json.WriteBoolean("normalized", report.Normalized);
        Write(json, "conflict", report.Answer.Conflict);
        Write(json, "normalizer", report.Answer.Normalizer);
        json.WriteNumber("logNormalizer", report.Answer.LogNormalizer);
        json.WriteStartArray("results");
        foreach (PathResult result in report.Results)
        {
            json.WriteStartObject();
            json.WritePropertyName("path");
            json.WriteRawValue($"[{string.Join(", ", result.Path.Vertices.ToArray())}]");
            Write(json, "support", result.Support);
            Write(json, "plausibility", result.Plausibility);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        output.WriteLine(Encoding.UTF8.GetString(buffer.ToArray()));
    }

    private static void Write(Utf8JsonWriter json, string name, Quantity quantity)
    {
        json.WriteNumber(name, quantity.Value);
        if (quantity.Exact is not null)
        {
            json.WriteString($"{name}Exact", quantity.Exact);
        }
    }
}
