using System.Text.Json;
using Precalc.Solver;

namespace Precalc.Cli;

/// <summary>What <c>explain</c> prints.</summary>
internal static class ExplanationWriter
{
    private const int LineWidth = 100;

    public static void WriteText(Story story, TextWriter output)
    {
        Report report = story.Report;
        TableWriter.WriteConflict(report, output);
        WriteParagraph($"{story.Subject} {story.Movers}", output);
        WriteTable(
            ["Mass", "Support", "Plausibility", "Conflict", "Change for each unit of"],
            [.. story.Strongest.Select(mass => (string[])[.. story.Cells(mass), story.Describe(mass.Mass)])],
            output
        );

        WriteParagraph(story.Conflict, output);
        (MassId Edge, Estimate Conflict, double Share)[] edges = Story.ConflictRows(report, Story.TableRows);
        List<string[]> rows =
        [
            .. edges.Select(edge =>
                new[]
                {
                    Display.Number(edge.Conflict),
                    Display.Percent(edge.Share),
                    Story.Step(edge.Edge, report.Evidence),
                }
            ),
        ];
        if (report.Answer.ConflictByEdge.Count - edges.Length is var others and > 0)
        {
            double share = Math.Max(0, 1 - edges.Sum(edge => edge.Share));
            rows.Add([
                Display.Number(share * report.Answer.Conflict.Value),
                Display.Percent(share),
                others == 1 ? "1 other edge" : $"{others} other edges",
            ]);
        }

        WriteTable(["Conflict", "Share", "Edge"], rows, output);
        WriteParagraph(story.Tipping, output);
        WriteParagraph(story.Agreement, output);
    }

    public static void WriteJson(Story story, TextWriter output)
    {
        Explanation explanation = story.Explanation;
        JsonWriter.Write(story.Report, [explanation.Subject], output, json =>
        {
            WriteObjects(json, "sensitivities", explanation.Sensitivities, mass =>
            {
                json.WriteString("evidence", $"{mass.Mass}");
                json.WriteNumber("support", Times(mass.Support, explanation.SupportUnit));
                json.WriteNumber("plausibility", Times(mass.Plausibility, explanation.PlausibilityUnit));
                json.WriteNumber("conflict", mass.Conflict);
            });
            WriteObjects(json, "conflictByEdge", Story.ConflictRows(story.Report, int.MaxValue), term =>
            {
                json.WriteNumber("from", term.Edge.From);
                json.WriteNumber("to", term.Edge.To);
                json.WriteNumber("conflict", term.Conflict.Value);
            });
            json.WritePropertyName("rival");
            JsonWriter.Write(json, explanation.Rival, withLogs: true);
            json.WritePropertyName("tippingPoint");
            JsonSerializer.Serialize(
                json,
                explanation.Tipping is { } point
                    ? new
                    {
                        evidence = $"{point.Mass}",
                        from = point.From,
                        to = point.To,
                    }
                    : null
            );
            json.WriteBoolean("standsOut", explanation.BestStandsOut);
            json.WriteStartObject("agreed");
            JsonWriter.Write(json, "through", [.. explanation.AgreedVisited]);
            JsonWriter.Write(json, "avoiding", [.. explanation.AgreedAvoided]);
            json.WriteEndObject();
        });
    }

    private static double Times(double slope, Scaled unit) =>
        Math.Sign(slope) * (Scaled.From(Math.Abs(slope)) * unit).ToDouble();

    private static void WriteObjects<T>(
        Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> writeProperties
    )
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteParagraph(string text, TextWriter output)
    {
        int length = LineWidth;
        foreach (string word in text.Split(' '))
        {
            bool fits = length + 1 + word.Length <= LineWidth;
            output.Write((fits ? " " : output.NewLine) + word);
            length = word.Length + (fits ? length + 1 : 0);
        }

        output.WriteLine();
    }

    /// <summary>Numbers are flush right, and the last column is text.</summary>
    private static void WriteTable(string[] header, List<string[]> rows, TextWriter output)
    {
        foreach (string[] row in rows.Count == 0 ? [] : rows.Prepend(header))
        {
            output.Write(row == header ? output.NewLine : "");
            output.WriteLine(
                $"{string.Concat(row[..^1].Select((cell, column) => cell.PadLeft(2 + rows.Append(header).Max(other => other[column].Length))))}  {row[^1]}"
            );
        }
    }
}
