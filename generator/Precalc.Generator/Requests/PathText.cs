using System.Globalization;

namespace Precalc.Generator;

/// <summary>Paths as people type them.</summary>
internal static class PathText
{
    public static VertexPath Parse(string text, int vertexCount, IReadOnlyList<string>? names) =>
        Checked($"Path {text}", vertexCount, () => VertexPath.Of(text.Trim() == "none" ? [] : Vertices(text, names)));

    /// <summary>The paths without repeats, and then the pattern if either of its lists is given.</summary>
    public static Proposition[] Parse(
        IEnumerable<string> paths,
        string? through,
        string? avoiding,
        int vertexCount,
        IReadOnlyList<string>? names
    ) =>
        [
            .. paths.Select(text => Parse(text, vertexCount, names)).Distinct(),
            .. through is null && avoiding is null
                ? []
                : new[]
                {
                    Checked("The pattern", vertexCount, () =>
                        PathPattern.Of(Vertices(through, names), Vertices(avoiding, names))
                    ),
                },
        ];

    /// <summary>A name wins over a number, so that vertices may be called 2021, 2022 and so on.</summary>
    public static Func<string, int> VertexFinder(IReadOnlyList<string>? names)
    {
        var numbers = new Dictionary<string, int>();
        foreach ((int index, string name) in (names ?? []).Index())
        {
            numbers.TryAdd(name, index + 1);
        }

        return word =>
            numbers.TryGetValue(word, out int number)
            || int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number)
                ? number
                : throw new InvalidInputException(
                    $"'{word}' is not the number{(names is null ? "" : " or the name")} of a vertex."
                );
    }

    /// <summary>Parted by commas, or by spaces as in CSV output.</summary>
    private static int[] Vertices(string? text, IReadOnlyList<string>? names)
    {
        bool hasSpaces =
            text is not null
            && text.All(letter => letter == ' ' || char.IsAsciiDigit(letter))
            && names?.Contains(text.Trim()) != true;
        return
        [
            .. (text?.Trim().Split(hasSpaces ? ' ' : ',', StringSplitOptions.TrimEntries) ?? []).Select(
                VertexFinder(names)
            ),
        ];
    }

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
