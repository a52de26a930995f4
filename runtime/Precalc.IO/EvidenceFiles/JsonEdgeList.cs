using System.Text.Json;
using Precalc.IO.Text;

namespace Precalc.IO.EvidenceFiles;

/// <summary>Doubts as a list of objects such as <c>{ "from": 1, "to": "C", "doubt": 0.4 }</c>.</summary>
internal static class JsonEdgeList
{
    public static List<Edge> Read(JsonElement[] items, string[]? names)
    {
        var vertices = new VertexLookup(names);
        var edges = new List<Edge>(items.Length);
        for (int i = 0; i < items.Length; i++)
        {
            edges.Add(ReadEdge(items[i], $"Edge {i + 1} of q", vertices));
        }

        return edges;
    }

    private static Edge ReadEdge(JsonElement edge, string place, VertexLookup vertices)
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
