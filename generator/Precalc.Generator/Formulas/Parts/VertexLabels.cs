using System.Globalization;

namespace Precalc.Generator.Formulas.Parts;

/// <summary>What an explanation calls a vertex: its number, and its name if it has one.</summary>
internal sealed class VertexLabels(int vertexCount, IReadOnlyList<string>? names)
{
    /// <summary>In characters. A name must fit a line.</summary>
    private const int LongestName = 40;

    private const int LongestRoute = 6;

    public string Of(int vertex)
    {
        if (vertex == 0 || vertex > vertexCount)
        {
            return vertex == 0 ? "the start" : "the end";
        }

        return names is null ? $"{vertex}" : $"{vertex} ({Shortened(names[vertex - 1])})";
    }

    public string AnyOf(VertexList vertices) => string.Join(" or ", vertices.Vertices.Select(Of));

    public string Route(VertexList route) =>
        route.Vertices.Length <= LongestRoute
            ? string.Join(" → ", route.Vertices.Select(Of))
            : $"{Of(route.First)} → {Of(route.Vertices[1])} → … → {Of(route.Last)}";

    private static string Shortened(string name)
    {
        var letters = new StringInfo(string.Concat(name.Select(letter => char.IsControl(letter) ? ' ' : letter)));
        return letters.LengthInTextElements <= LongestName
            ? letters.String
            : $"{letters.SubstringByTextElements(0, LongestName - 1)}…";
    }
}
