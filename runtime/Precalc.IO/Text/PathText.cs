namespace Precalc.IO.Text;

/// <summary>Reads the paths and patterns of one graph as people type them.</summary>
internal sealed class PathText(int vertexCount, IReadOnlyList<string>? names = null)
{
    private readonly VertexLookup _lookup = new(names);

    /// <summary>The paths without repeats, and then the pattern if either of its lists is given.</summary>
    public Proposition[] ReadAll(IEnumerable<string> paths, string? through, string? avoiding)
    {
        List<Proposition> propositions = [.. paths.Select(ReadPath).Distinct()];
        if (through is not null || avoiding is not null)
        {
            propositions.Add(
                Checked("The pattern", () => PathPattern.Of(ReadVertices(through), ReadVertices(avoiding)))
            );
        }

        return [.. propositions];
    }

    public VertexPath ReadPath(string text)
    {
        bool isEmptyPath = text.Trim() == "none";
        return Checked($"Path {text}", () => VertexPath.Of(isEmptyPath ? [] : ReadVertices(text)));
    }

    private int[] ReadVertices(string? text)
    {
        if (text is null)
        {
            return [];
        }

        // CSV output parts vertices by spaces, and people paste from it.
        bool hasOnlyNumbersAndSpaces = text.All(letter => letter == ' ' || char.IsAsciiDigit(letter));
        char separator = hasOnlyNumbersAndSpaces && !_lookup.IsName(text.Trim()) ? ' ' : ',';
        string[] words = text.Trim().Split(separator, StringSplitOptions.TrimEntries);
        return Array.ConvertAll(words, _lookup.Find);
    }

    private T Checked<T>(string place, Func<T> read)
        where T : Proposition
    {
        try
        {
            T proposition = read();
            proposition.CheckWithin(vertexCount);
            return proposition;
        }
        catch (InvalidInputException e)
        {
            throw new InvalidInputException($"{place}: {e.Message}");
        }
    }
}
