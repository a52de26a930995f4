using System.Globalization;

namespace Precalc.Generator;

/// <summary>Paths as people type them.</summary>
internal static class PathText
{
    public static VertexPath Parse(string text, int vertexCount, IReadOnlyList<string>? names)
    {
        try
        {
            var path = VertexPath.Of(text.Trim() == "none" ? [] : Array.ConvertAll(text.Split(','), word => Vertex(word.Trim(), names)));
            path.CheckWithin(vertexCount);
            return path;
        }
        catch (InvalidInputException e)
        {
            throw new InvalidInputException($"Path {text}: {e.Message}");
        }
    }

    /// <summary>A name wins over a number, so that vertices may be called 2021, 2022 and so on.</summary>
    public static int Vertex(string word, IReadOnlyList<string>? names)
    {
        int named = names?.ToList().IndexOf(word) ?? -1;
        return named >= 0 ? named + 1
            : int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number) ? number
            : throw new InvalidInputException($"'{word}' is not the number{(names is null ? "" : " or the name")} of a vertex.");
    }
}
