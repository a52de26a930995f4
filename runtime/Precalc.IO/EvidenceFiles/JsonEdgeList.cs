using System.Text.Json;
using Precalc.IO.Text;

namespace Precalc.IO.EvidenceFiles;

/// <summary>Doubts as a list of objects such as <c>{ "from": 1, "to": "C", "doubt": 0.4 }</c>.</summary>
internal static class JsonEdgeList
{
    private const int PropertiesOfEdge = 3;

    public static List<Edge> Read(JsonElement[] items, string[]? names)
    {
        var vertices = new VertexLookup(names);
        var edges = new List<Edge>(items.Length);
        for (int i = 0; i < items.Length; i++)
        {
            edges.Add(ReadUsualEdge(items[i]) ?? ReadAnyEdge(items[i], $"Edge {i + 1} of q", vertices));
        }

        return edges;
    }

    /// <summary>
    /// An edge just as a program writes it, or null. Long lists of these need no messages made ready.
    /// </summary>
    private static Edge? ReadUsualEdge(JsonElement edge)
    {
        if (edge.ValueKind != JsonValueKind.Object || edge.GetPropertyCount() != PropertiesOfEdge)
        {
            return null;
        }

        if (!TryVertexNumber(edge, "from"u8, out int from) || !TryVertexNumber(edge, "to"u8, out int to))
        {
            return null;
        }

        return TryNumber(edge, "doubt"u8, out JsonElement doubt) ? new Edge(from, to, doubt.GetDouble()) : null;
    }

    private static bool TryVertexNumber(JsonElement edge, ReadOnlySpan<byte> key, out int vertex)
    {
        vertex = 0;
        return TryNumber(edge, key, out JsonElement number) && number.TryGetInt32(out vertex);
    }

    private static bool TryNumber(JsonElement edge, ReadOnlySpan<byte> key, out JsonElement number) =>
        edge.TryGetProperty(key, out number) && number.ValueKind == JsonValueKind.Number;

    private static Edge ReadAnyEdge(JsonElement edge, string place, VertexLookup vertices)
    {
        int from = ReadVertex(edge, "from", place, vertices);
        int to = ReadVertex(edge, "to", place, vertices);
        double doubt = JsonValues.Number(JsonValues.Property(edge, "doubt", place), $"{place}: \"doubt\"");
        return new Edge(from, to, doubt);
    }

    private static int ReadVertex(JsonElement edge, string key, string place, VertexLookup vertices)
    {
        JsonElement value = JsonValues.Property(edge, key, place);
        if (value.ValueKind == JsonValueKind.String)
        {
            return vertices.Find(value.GetString()!);
        }

        if (value.ValueKind == JsonValueKind.Number)
        {
            // Some programs write every number with a point, as in 2.0.
            double number = value.GetDouble();
            if (number == (int)number)
            {
                return (int)number;
            }
        }

        throw JsonValues.Mismatch($"{place}: \"{key}\"", "the number or the name of a vertex", value);
    }
}
