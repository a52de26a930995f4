using System.Text.Json;

namespace Precalc.IO.EvidenceFiles;

/// <summary>
/// Evidence in JSON: the credibilities "p", perhaps "names", and the doubts "q" as a matrix or a list of edges.
/// </summary>
internal static class JsonEvidence
{
    private const string RootPlace = "The evidence";

    public static Evidence Parse(ReadOnlyMemory<byte> utf8)
    {
        var lenient = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        try
        {
            (List<Edge> Edges, byte[] Others)? apart = LongEdgeList.TakeOut(utf8.Span);
            using var document = JsonDocument.Parse(apart?.Others ?? utf8, lenient);
            return Read(document.RootElement, apart?.Edges);
        }
        catch (JsonException e)
        {
            // The parser's message ends with the place, counted from 0.
            string cause = e.Message.Split(" LineNumber")[0];
            throw new InvalidInputException(
                $"line {e.LineNumber + 1}, column {e.BytePositionInLine + 1}: this is not valid JSON. {cause}"
            );
        }
        catch (InvalidOperationException e)
        {
            // The parser checks an escape only when its text is read.
            throw new InvalidInputException($"A text has an invalid \\u escape. {e.Message}");
        }
    }

    private static Evidence Read(JsonElement root, List<Edge>? takenOut)
    {
        double[] credibilities = ReadCredibilities(root);
        string[]? names = ReadNames(root);
        List<Edge> edges = ReadEdges(root, credibilities.Length, names);
        return Evidence.FromEdges(credibilities, takenOut ?? edges, names);
    }

    private static double[] ReadCredibilities(JsonElement root)
    {
        JsonElement[] items = JsonValues.Items(JsonValues.Property(root, "p", RootPlace), "p");
        double[] credibilities = new double[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            credibilities[i] = JsonValues.Number(items[i], $"p_{i + 1}");
        }

        return credibilities;
    }

    private static string[]? ReadNames(JsonElement root)
    {
        if (
            !JsonValues.TryProperty(root, "names", RootPlace, out JsonElement list)
            || list.ValueKind == JsonValueKind.Null
        )
        {
            return null;
        }

        JsonElement[] items = JsonValues.Items(list, "names");
        string[] names = new string[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            names[i] = JsonValues.Text(items[i], $"Name {i + 1}");
        }

        return names;
    }

    private static List<Edge> ReadEdges(JsonElement root, int vertexCount, string[]? names)
    {
        // A single vertex has no edges, so it needs no q.
        if (vertexCount <= 1 && !JsonValues.TryProperty(root, "q", RootPlace, out _))
        {
            return [];
        }

        JsonElement[] items = JsonValues.Items(JsonValues.Property(root, "q", RootPlace), "q");
        bool isEdgeList = items.Length == 0 || items[0].ValueKind == JsonValueKind.Object;
        return isEdgeList ? JsonEdgeList.Read(items, names) : JsonDoubtMatrix.Read(items, vertexCount);
    }
}
