using System.Globalization;

namespace Precalc.Generator;

/// <summary>Paths as people type them.</summary>
internal static class PathText
{
    public static VertexPath Parse(string text, int vertexCount, IReadOnlyList<string>? names) =>
        Checked($"Path {text}", vertexCount, () => VertexPath.Of(text.Trim() == "none" ? [] : Vertices(text, names)));

    /// <summary>The paths without repeats, and then the pattern if either of its lists is given.</summary>
    public static Proposition[] Parse(IEnumerable<string> paths, string? through, string? avoiding, int vertexCount, IReadOnlyList<string>? names) =>
    [
        .. paths.Select(text => Parse(text, vertexCount, names)).Distinct(),
        .. through is null && avoiding is null ? [] : new[] { Checked("The pattern", vertexCount, () => PathPattern.Of(Vertices(through, names), Vertices(avoiding, names))) },
    ];

    /// <summary>A name wins over a number, so that vertices may be called 2021, 2022 and so on.</summary>
    public static int Vertex(string word, IReadOnlyList<string>? names)
    {
        int named = names?.ToList().IndexOf(word) ?? -1;
        return named >= 0 ? named + 1
            : int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number) ? number
            : throw new InvalidInputException($"'{word}' is not the number{(names is null ? "" : " or the name")} of a vertex.");
    }

    private static int[] Vertices(string? text, IReadOnlyList<string>? names) => Array.ConvertAll(text?.Split(',') ?? [], word => Vertex(word.Trim(), names));

    private static T Checked<T>(string place, int vertexCount, Func<T> parse)
        where T : Proposition
    {
        try
        {
            T proposition = parse();
            proposition.CheckWithin(vertexCount);
            return proposition;
        }
        catch (InvalidInputException e)
        {
            throw new InvalidInputException($"{place}: {e.Message}");
        }
    }
}
