using System.Globalization;

namespace Precalc.IO.Text;

/// <summary>
/// Finds the vertex that a word stands for. A name wins over a number, so vertices may be called 2021 and 2022.
/// </summary>
internal sealed class VertexLookup
{
    private readonly Dictionary<string, int> _vertexByName = [];
    private readonly bool _hasNames;

    public VertexLookup(IReadOnlyList<string>? names)
    {
        _hasNames = names is not null;
        foreach ((int index, string name) in (names ?? []).Index())
        {
            _vertexByName.TryAdd(name, index + 1);
        }
    }

    public bool IsName(string word) => _vertexByName.ContainsKey(word);

    /// <summary>The vertex, counted from 1. A number is not checked against the graph.</summary>
    public int Find(string word)
    {
        if (_vertexByName.TryGetValue(word, out int named))
        {
            return named;
        }

        if (int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int numbered))
        {
            return numbered;
        }

        string expected = _hasNames ? "the number or the name" : "the number";
        throw new InvalidInputException($"'{word}' is not {expected} of a vertex.");
    }
}
