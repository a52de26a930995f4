using System.Globalization;
using System.Text.Json;
using Precalc.Solver;

namespace Precalc.Cli.Output;

/// <summary>Results as JSON. Each is passed on as it comes, since the list of all paths can be long.</summary>
internal static class ReportJson
{
    public static void Write(Report report, TextWriter output)
    {
        using var document = new JsonOutput(output);
        document.Json.WriteStartObject();
        WriteProperties(report, report.Results(), document);
        document.Json.WriteEndObject();
        document.Finish();
    }

    /// <summary>The properties that <c>eval</c> and <c>explain</c> have in common.</summary>
    public static void WriteProperties(Report report, IEnumerable<Belief> results, JsonOutput document)
    {
        WriteSummary(document.Json, report);

        // Only the solver's results reach below the range of a double.
        // Scripts rely on the logarithms above this size, whichever of the two engines answers.
        const int MostVerticesWithoutLogs = 10;
        bool isLargeGenerated =
            report.Answer.Engine == Engine.Generated && report.Evidence.VertexCount > MostVerticesWithoutLogs;
        bool withLogs = report.Answer.Engine == Engine.Solver || isLargeGenerated;
        document.Json.WriteStartArray("results");
        foreach (Belief belief in results)
        {
            WriteBelief(document.Json, belief, withLogs);
            document.PassOn();
        }

        document.Json.WriteEndArray();
    }

    public static void WriteBelief(Utf8JsonWriter json, Belief belief, bool withLogs)
    {
        json.WriteStartObject();
        if (belief.Proposition is PathPattern pattern)
        {
            WriteVertices(json, "through", pattern.Through);
            WriteVertices(json, "avoiding", pattern.Avoiding);
        }
        else
        {
            WriteVertices(json, "path", ((VertexPath)belief.Proposition).Vertices);
        }

        // A result has bounds on both of its values or on neither.
        bool withBounds = !belief.Support.IsExact || !belief.Plausibility.IsExact;
        WriteEstimate(json, "support", withLogs ? "logSupport" : null, belief.Support, withBounds);
        WriteEstimate(json, "plausibility", withLogs ? "logPlausibility" : null, belief.Plausibility, withBounds);
        json.WriteEndObject();
    }

    public static void WriteVertices(Utf8JsonWriter json, string name, ReadOnlySpan<int> vertices) =>
        WriteOnOneLine(json, name, $"[{string.Join(", ", vertices.ToArray())}]");

    public static void WriteTotals(Utf8JsonWriter json, string conflictName, Estimate conflict, Estimate normalizer)
    {
        WriteEstimate(json, conflictName, logName: null, conflict, withBounds: !conflict.IsExact);
        WriteEstimate(json, "normalizer", "logNormalizer", normalizer, withBounds: !normalizer.IsExact);
    }

    private static void WriteSummary(Utf8JsonWriter json, Report report)
    {
        Answer answer = report.Answer;
        json.WriteNumber("n", report.VertexCount);
        json.WriteString("engine", report.EngineName);
        json.WriteBoolean("normalized", report.IsNormalized);
        if (report.Discount is not null)
        {
            json.WriteString("discount", report.Discount);
        }

        WriteTotals(json, "conflict", answer.Conflict, answer.Normalizer);
        json.WriteBoolean("meetsTolerance", answer.MeetsTolerance);
        if (answer.Best.Count > 0)
        {
            json.WriteNumber("provenRanks", answer.ProvenRanks);
        }
    }

    /// <summary>
    /// Writes a value, and beside it its fraction if it has one, and its logarithm if that is given a name.
    /// </summary>
    private static void WriteEstimate(
        Utf8JsonWriter json,
        string name,
        string? logName,
        Estimate value,
        bool withBounds
    )
    {
        json.WriteNumber(name, value.Value);
        if (value.Fraction is not null)
        {
            json.WriteString($"{name}Exact", value.Fraction);
        }

        if (logName is not null)
        {
            WriteOnOneLine(json, logName, NumberOrNull(value.Log));
        }

        if (!withBounds)
        {
            return;
        }

        WriteBounds(json, name, value.Low, value.High);
        if (logName is not null)
        {
            WriteBounds(json, logName, value.LogLow, value.LogHigh);
        }
    }

    private static void WriteBounds(Utf8JsonWriter json, string name, double low, double high) =>
        WriteOnOneLine(json, $"{name}Bounds", $"[{NumberOrNull(low)}, {NumberOrNull(high)}]");

    /// <summary>The writer would give each item of a list its own line.</summary>
    private static void WriteOnOneLine(Utf8JsonWriter json, string name, string rawValue)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(rawValue, skipInputValidation: true);
    }

    /// <summary>JSON has no −∞ for the logarithm of 0.</summary>
    private static string NumberOrNull(double value) =>
        double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : "null";
}
