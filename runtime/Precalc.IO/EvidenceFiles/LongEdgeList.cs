using System.Text.Json;

namespace Precalc.IO.EvidenceFiles;

/// <summary>
/// Takes a list of edges out of JSON without building a document of it, which would need ten times the memory. It knows
/// only edges as programs write them. Anything else, right or wrong, is left to <see cref="JsonEdgeList"/>.
/// </summary>
internal static class LongEdgeList
{
    /// <summary>The edges, and the JSON with an empty list in their place. Null if there is no such list.</summary>
    public static (List<Edge> Edges, byte[] Others)? TakeOut(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(
            json,
            new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName && !reader.ValueTextEquals("q"u8))
        {
            reader.Skip();
        }

        if (
            reader.TokenType != JsonTokenType.PropertyName
            || !reader.Read()
            || reader.TokenType != JsonTokenType.StartArray
        )
        {
            return null;
        }

        int start = (int)reader.BytesConsumed;
        List<Edge> edges = [];
        while (reader.Read() && reader.TokenType == JsonTokenType.StartObject && ReadEdge(ref reader) is Edge edge)
        {
            edges.Add(edge);
        }

        if (reader is not { TokenType: JsonTokenType.EndArray, CurrentDepth: 1 })
        {
            return null;
        }

        // An error further on must still be found at its place, so the reader goes on to the end.
        byte[] rest = [.. json[..start], .. json[(int)reader.TokenStartIndex..]];
        while (reader.Read()) { }

        return (edges, rest);
    }

    private static Edge? ReadEdge(ref Utf8JsonReader reader)
    {
        double? from = ReadNumber("from"u8, ref reader);
        double? to = from is null ? null : ReadNumber("to"u8, ref reader);
        double? doubt = to is null ? null : ReadNumber("doubt"u8, ref reader);
        bool isWhole = doubt is not null && reader.Read() && reader.TokenType == JsonTokenType.EndObject;
        return isWhole && from == (int)from! && to == (int)to! ? new Edge((int)from, (int)to, doubt!.Value) : null;
    }

    private static double? ReadNumber(ReadOnlySpan<byte> key, ref Utf8JsonReader reader)
    {
        bool hasKey = reader.Read() && reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals(key);
        return hasKey && reader.Read() && reader.TokenType == JsonTokenType.Number ? reader.GetDouble() : null;
    }
}
