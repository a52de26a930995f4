using System.Text.RegularExpressions;

namespace Precalc.Tests.Generator.Formulas.Printed;

/// <summary>The words and signs of one printed equation.</summary>
internal sealed partial class Tokens(string text)
{
    private readonly string[] _all = [.. Token().Matches(text).Select(match => match.Value)];
    private int _position;

    public string Next => _position < _all.Length ? _all[_position] : "";

    public bool AreUsedUp => _position == _all.Length;

    public int Position => _position;

    public string Take() => _all[_position++];

    public bool Take(string expected)
    {
        bool isThere = Next == expected;
        _position += isThere ? 1 : 0;
        return isThere;
    }

    public void Expect(string expected) =>
        Assert.True(Take(expected), $"'{expected}' is missing before '{Next}' in {text}");

    public List<TItem> List<TItem>(Func<TItem> item)
    {
        List<TItem> items = [item()];
        while (Take(","))
        {
            items.Add(item());
        }

        return items;
    }

    [GeneratedRegex(@"(Spt|Pls)\*\([^)]*\)|[A-Za-z]\w*|\d+(\.\d+)?(e-\d+)?|\.\.|\S")]
    private static partial Regex Token();
}
