using System.Text.RegularExpressions;
using Precalc.Generator.Formulas.Sheets;
using Precalc.Generator.Naming;

namespace Precalc.Generator.Formulas.Page;

/// <summary>Explains the names in one emitted source, with examples that it takes from there.</summary>
internal sealed partial class NameGuide
{
    /// <summary>For each word, the names that have it, in the order of the source.</summary>
    private readonly ILookup<string, string> _namesByWord;

    public NameGuide(string source)
    {
        // The user's class comes before the kernels, and may have any name.
        int start = source.LastIndexOf("static class Kernels", StringComparison.Ordinal);
        IEnumerable<string> names = Declaration()
            .Matches(source, start)
            .SelectMany(match => match.Groups["name"].Captures)
            .Select(name => name.Value)
            .Distinct();
        _namesByWord = names
            .SelectMany(WordsOf, (name, word) => (name, word))
            .ToLookup(pair => pair.word, pair => pair.name);
    }

    public string Introduction(bool hasLoops)
    {
        List<string> sentences =
        [
            "A name is a quantity, and then words and vertices that say which value of it is meant.",
        ];
        if (_namesByWord[SweepTerms.Left.Ends.Kind].Contains("ends_3_at1_2"))
        {
            sentences.Add("So `ends_3_at1_2` is `ends(3,{1,2})`.");
        }

        if (hasLoops)
        {
            sentences.Add("In a vector or a loop, the set also has the vertices that the lanes and the counters give.");
        }

        return string.Join('\n', sentences);
    }

    /// <summary>The definition of a kind of name, with an example if the source has one.</summary>
    public Paragraph Define(Term term)
    {
        string? example = Example(_namesByWord[FirstWordOf(term.Kind)].Where(name => IsValueOf(term, name)));
        string meaning = example is null ? term.Meaning : $"{term.Meaning} In the source: {example}.";
        return Paragraph.Of(meaning, term.Equations);
    }

    /// <summary>A table of the words that occur, except for those that these terms define.</summary>
    public string Words(IEnumerable<Term> defined)
    {
        HashSet<string> kinds = [.. defined.Select(term => FirstWordOf(term.Kind))];
        IEnumerable<string> rows =
            from word in Word.All
            let spellings = word
                .Spellings.Split(' ')
                .Where(spelling => _namesByWord.Contains(spelling) && !kinds.Contains(spelling))
                .ToArray()
            where spellings.Length > 0
            select $"| `{string.Join("`, `", spellings)}` | {word.Meaning} | `{Example(_namesByWord[spellings[0]])}` |";
        return $"| Word | Meaning | Example |\n|---|---|---|\n{string.Join('\n', rows)}";
    }

    private static string FirstWordOf(string name) => WordsOf(name).First();

    private static IEnumerable<string> WordsOf(string name) =>
        Letters()
            .Matches(name)
            .SelectMany(match =>
                PlaceOf().Match(match.Value) is { Success: true } place
                    ? ["of", LowerFirst(place.Groups[1].Value)]
                    : new[] { match.Value }
            );

    private static string LowerFirst(string word) => char.ToLowerInvariant(word[0]) + word[1..];

    private static bool IsValueOf(Term term, string name) =>
        FirstWordOf(name) == FirstWordOf(term.Kind)
        && name.StartsWith(term.Kind, StringComparison.Ordinal)
        && !PlaceOrPart().IsMatch(name);

    /// <summary>A value is a better example than a place or a part, and the more so if it has a set or a vertex.</summary>
    private static string? Example(IEnumerable<string> names) =>
        names.MaxBy(name => (!PlaceOrPart().IsMatch(name), VertexSetInName().IsMatch(name), name.Any(char.IsDigit)));

    /// <summary>A local, a counter, a parameter, or a field of the inputs or of the scratch memory.</summary>
    [GeneratedRegex(@"\b(?:(?:var|int|nuint|double) (?<name>[a-z]\w*)(?: =|[,)])|public T(?: (?<name>\w+)[,;])+)")]
    private static partial Regex Declaration();

    [GeneratedRegex("[A-Za-z]+")]
    private static partial Regex Letters();

    [GeneratedRegex("^of(?!Conflict|Normalizer)([A-Z].*)")]
    private static partial Regex PlaceOf();

    [GeneratedRegex(@"_(at|from|to)\d+_\d+$")]
    private static partial Regex VertexSetInName();

    [GeneratedRegex("_table|_of[A-Z]|_part|^offset_")]
    private static partial Regex PlaceOrPart();
}
