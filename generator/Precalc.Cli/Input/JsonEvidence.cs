using System.Text.Json;
using Precalc.IO.Text;

namespace Precalc.Cli;

/// <summary>Evidence in JSON, with its doubts as a triangle, a full matrix or a list of edges.</summary>
internal static class JsonEvidence
{
    public static Evidence Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            JsonElement root = document.RootElement;
            double[] p =
            [
                .. Items(Required(root, "p", "The evidence"), "p").Select((item, i) => Number(item, $"p_{i + 1}")),
            ];
            string[]? names = Property(root, "names", "The evidence") is { ValueKind: not JsonValueKind.Null } list
                ?
                [
                    .. Items(list, "names")
                        .Select(
                            (item, i) =>
                                item.ValueKind == JsonValueKind.String
                                    ? item.GetString()!
                                    : throw Mismatch($"Name {i + 1}", "text", item)
                        ),
                ]
                : null;
            JsonElement[] q =
                p.Length <= 1 && Property(root, "q", "The evidence") is null
                    ? []
                    : Items(Required(root, "q", "The evidence"), "q");
            Func<string, int> vertexOf = new VertexLookup(names).Find;
            bool isList = q.Length == 0 || q[0].ValueKind == JsonValueKind.Object;
            return Evidence.FromEdges(
                p,
                isList
                    ? q.Select((item, i) => UsualEdge(item) ?? ListedEdge(item, $"Edge {i + 1} of q", vertexOf))
                    : MatrixEdges(q, p.Length),
                names
            );
        }
        catch (JsonException e)
        {
            throw new InvalidInputException(
                $"line {e.LineNumber + 1}, column {e.BytePositionInLine + 1}: this is not valid JSON. {e.Message.Split(" LineNumber")[0]}"
            );
        }
        catch (InvalidOperationException e)
        {
            throw new InvalidInputException($"A text has an invalid \\u escape. {e.Message}");
        }
    }

    private static List<Edge> MatrixEdges(JsonElement[] q, int n)
    {
        JsonElement[][] rows = [.. q.Select((row, i) => Items(row, $"Row {i + 1} of q"))];
        bool full = rows[0].Length == n && rows.Length == n;
        if (rows.Length != n && rows.Length != n - 1)
        {
            throw new InvalidInputException(
                $"q has {rows.Length} rows, but {n} vertices need {Math.Max(n - 1, 0)}, or {n} as a full matrix."
            );
        }

        var edges = new List<Edge>();
        for (int from = 1; from <= rows.Length; from++)
        {
            int skipped = full ? 0 : from;
            if (rows[from - 1].Length != n - skipped)
            {
                throw new InvalidInputException(
                    $"Row {from} of q has {rows[from - 1].Length} values, but it needs {n - skipped}."
                );
            }

            for (int to = skipped + 1; to <= n; to++)
            {
                JsonElement cell = rows[from - 1][to - skipped - 1];
                if (to > from)
                {
                    edges.Add(
                        new Edge(
                            from,
                            to,
                            cell.ValueKind == JsonValueKind.Number
                                ? cell.GetDouble()
                                : throw Mismatch($"q_{from}to{to}", "a number", cell)
                        )
                    );
                }
                else if (
                    cell.ValueKind != JsonValueKind.Null
                    && Number(cell, $"Row {from}, column {to} of q") is var doubt and not 0
                    && (to == from || doubt != rows[to - 1][from - 1].GetDouble())
                )
                {
                    throw new InvalidInputException(
                        $"Row {from}, column {to} of q is {cell}, but steps only lead forward. Use 0 or null there, or mirror the value above the diagonal."
                    );
                }
            }
        }

        return edges;
    }

    /// <summary>An edge as a program writes it. Long lists of these need no messages made ready.</summary>
    private static Edge? UsualEdge(JsonElement edge) =>
        edge.ValueKind == JsonValueKind.Object
        && edge.GetPropertyCount() == 3
        && edge.TryGetProperty("from"u8, out JsonElement from)
        && from.ValueKind == JsonValueKind.Number
        && from.TryGetInt32(out int a)
        && edge.TryGetProperty("to"u8, out JsonElement to)
        && to.ValueKind == JsonValueKind.Number
        && to.TryGetInt32(out int b)
        && edge.TryGetProperty("doubt"u8, out JsonElement doubt)
        && doubt.ValueKind == JsonValueKind.Number
            ? new Edge(a, b, doubt.GetDouble())
            : null;

    private static Edge ListedEdge(JsonElement edge, string place, Func<string, int> vertexOf)
    {
        return new Edge(Vertex("from"), Vertex("to"), Number(Required(edge, "doubt", place), $"{place}: \"doubt\""));

        int Vertex(string key) =>
            Required(edge, key, place) switch
            {
                { ValueKind: JsonValueKind.String } name => vertexOf(name.GetString()!),
                { ValueKind: JsonValueKind.Number } number
                    when number.GetDouble() is var value && value == (int)value => (int)value,
                var other => throw Mismatch($"{place}: \"{key}\"", "the number or the name of a vertex", other),
            };
    }

    private static JsonElement? Property(JsonElement parent, string key, string place) =>
        parent.ValueKind != JsonValueKind.Object
            ? throw Mismatch(place, "an object in { }", parent)
            : parent
                .EnumerateObject()
                .Where(property => property.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
                .ToArray() switch
            {
                [] => null,
                [var only] => only.Value,
                _ => throw new InvalidInputException($"{place} has \"{key}\" twice."),
            };

    private static JsonElement Required(JsonElement parent, string key, string place) =>
        Property(parent, key, place) ?? throw new InvalidInputException($"{place} has no \"{key}\".");

    private static JsonElement[] Items(JsonElement list, string place) =>
        list.ValueKind == JsonValueKind.Array
            ? [.. list.EnumerateArray()]
            : throw Mismatch(place, "a list in [ ]", list);

    private static double Number(JsonElement item, string place) =>
        item.ValueKind == JsonValueKind.Number ? item.GetDouble() : throw Mismatch(place, "a number", item);

    private static InvalidInputException Mismatch(string place, string expected, JsonElement found) =>
        new($"{place} must be {expected}, but it is {Cell.Shortened(found.GetRawText())}.");
}
