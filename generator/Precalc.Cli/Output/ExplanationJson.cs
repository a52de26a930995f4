using System.Text.Json;
using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>
/// An explanation as JSON: what <c>eval</c> gives for the one path, and then every mass and every edge.
/// </summary>
internal static class ExplanationJson
{
    public static void Write(Report report, Explanation explanation, TextWriter output)
    {
        using var document = new JsonOutput(output);
        Utf8JsonWriter json = document.Json;
        json.WriteStartObject();
        ReportJson.WriteProperties(report, [explanation.Subject], document);
        WriteSensitivities(json, explanation);
        WriteConflictByEdge(json, explanation);

        json.WritePropertyName("rival");
        ReportJson.WriteBelief(json, explanation.Rival, withLogs: true);
        json.WritePropertyName("tippingPoint");
        WriteTippingPoint(json, explanation.TippingPoint);

        json.WriteBoolean("standsOut", explanation.BestStandsOut);
        WriteAgreed(json, explanation);
        json.WriteEndObject();
        document.Finish();
    }

    private static void WriteSensitivities(Utf8JsonWriter json, Explanation explanation)
    {
        json.WriteStartArray("sensitivities");
        foreach (Sensitivity mass in explanation.Sensitivities)
        {
            json.WriteStartObject();
            json.WriteString("evidence", mass.Mass.ToString());
            json.WriteNumber("support", mass.Support.Value);
            json.WriteNumber("plausibility", mass.Plausibility.Value);
            json.WriteNumber("conflict", mass.Conflict.Value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteConflictByEdge(Utf8JsonWriter json, Explanation explanation)
    {
        json.WriteStartArray("conflictByEdge");
        foreach (EdgeConflict edge in explanation.ConflictByEdge)
        {
            json.WriteStartObject();
            json.WriteNumber("from", edge.Edge.From);
            json.WriteNumber("to", edge.Edge.To);
            json.WriteNumber("conflict", edge.Conflict.Value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteTippingPoint(Utf8JsonWriter json, TippingPoint? point)
    {
        if (point is null)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartObject();
        json.WriteString("evidence", point.Mass.ToString());
        json.WriteNumber("from", point.From);
        json.WriteNumber("to", point.To);
        if (point.IsTieAlready)
        {
            json.WriteString("direction", point.Rises ? "up" : "down");
        }

        json.WriteEndObject();
    }

    private static void WriteAgreed(Utf8JsonWriter json, Explanation explanation)
    {
        json.WriteStartObject("agreed");
        ReportJson.WriteVertices(json, "through", [.. explanation.AgreedVisited]);
        ReportJson.WriteVertices(json, "avoiding", [.. explanation.AgreedAvoided]);
        json.WriteEndObject();
    }
}
