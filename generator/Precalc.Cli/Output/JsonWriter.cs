using System.Buffers;
using System.Text;
using System.Text.Json;
using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>Results as JSON, passed on as they come.</summary>
internal static class JsonWriter
{
    public static void Write(Report report, TextWriter output) =>
        Write(report, report.Sections().SelectMany(section => section.Results), output, _ => { });

    /// <summary>The same for some results, with further properties after them.</summary>
    public static void Write(
        Report report,
        IEnumerable<Belief> results,
        TextWriter output,
        Action<Utf8JsonWriter> writeMore
    )
    {
        Answer answer = report.Answer;
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        json.WriteNumber("n", report.Evidence.VertexCount);
        json.WriteString("engine", report.EngineName);
        json.WriteBoolean("normalized", report.Normalized);
        if (report.Discount is not null)
        {
            json.WriteString("discount", report.Discount);
        }

        Write(json, "conflict", null, answer.Conflict);
        Write(json, "normalizer", "logNormalizer", answer.Normalizer);
        json.WriteBoolean("meetsTolerance", answer.MeetsTolerance);
        if (answer.Best.Count > 0)
        {
            json.WriteNumber("provenRanks", answer.ProvenRanks);
        }

        json.WriteStartArray("results");
        foreach (Belief belief in results)
        {
            Write(json, belief, withLogs: answer.Engine == Engine.Solver);
            PassOn();
        }

        json.WriteEndArray();
        writeMore(json);
        json.WriteEndObject();
        PassOn();
        output.WriteLine();

        void PassOn()
        {
            json.Flush();
            output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
            buffer.ResetWrittenCount();
        }
    }

    public static void Write(Utf8JsonWriter json, Belief belief, bool withLogs)
    {
        json.WriteStartObject();
        if (belief.Proposition is PathPattern pattern)
        {
            Write(json, "through", pattern.Through);
            Write(json, "avoiding", pattern.Avoiding);
        }
        else
        {
            Write(json, "path", ((VertexPath)belief.Proposition).Vertices);
        }

        Write(json, "support", withLogs ? "logSupport" : null, belief.Support, belief.Plausibility.IsExact);
        Write(json, "plausibility", withLogs ? "logPlausibility" : null, belief.Plausibility, belief.Support.IsExact);
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, string name, ReadOnlySpan<int> vertices)
    {
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(", ", vertices.ToArray())}]", skipInputValidation: true);
    }

    /// <summary>A result has bounds on both of its values or on neither.</summary>
    private static void Write(
        Utf8JsonWriter json,
        string name,
        string? logName,
        Estimate value,
        bool isPartnerExact = true
    )
    {
        json.WriteNumber(name, value.Value);
        if (value.Fraction is not null)
        {
            json.WriteString($"{name}Exact", value.Fraction);
        }

        if (logName is not null)
        {
            json.WritePropertyName(logName);
            json.WriteRawValue(Finite(value.Log), skipInputValidation: true);
        }

        if (!value.IsExact || !isPartnerExact)
        {
            WriteBounds(name, value.Low, value.High);
            if (logName is not null)
            {
                WriteBounds(logName, value.LogLow, value.LogHigh);
            }
        }

        void WriteBounds(string of, double low, double high)
        {
            json.WritePropertyName($"{of}Bounds");
            json.WriteRawValue($"[{Finite(low)}, {Finite(high)}]", skipInputValidation: true);
        }
    }

    /// <summary>JSON has no −∞ for the logarithm of 0.</summary>
    private static string Finite(double value) =>
        double.IsFinite(value) ? FormattableString.Invariant($"{value}") : "null";
}
