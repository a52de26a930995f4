using System.Text.RegularExpressions;
using Precalc.IO.Tables;
using Precalc.IO.Text;

namespace Precalc.IO.Columns;

/// <summary>The name of a column, as words in lower case.</summary>
internal sealed partial class ColumnName
{
    /// <summary>A longer cell is a sentence, and no name.</summary>
    private const int LongestName = 80;

    /// <summary>Units, zones, formats and sources, which say nothing of a column's role.</summary>
    private static readonly HashSet<string> Trimmings =
    [
        .. "gps gnss ais argos pos position loc location fix of the in utc gmt local lmt z iso unix epoch posix".Split(
            ' '
        ),
        .. "deg degs degree degrees decimal dec dd dms ddm wgs 84 n s e w north south east west".Split(' '),
        .. "m km ft meter meters metre metres kilometers kilometres feet ms us ns sec secs mm yy yyyy hh ss".Split(' '),
    ];

    public ColumnName(string title)
    {
        Title = title.Trim();
        string text = Title.Length <= LongestName ? Title : "";
        Key = TableHeader.Key(text);
        Words = WordsOf(text);
        Core = string.Concat(WordsOf(InBrackets().Replace(text, " ")).Where(word => !Trimmings.Contains(word)));
        LengthUnit = Key.EndsWith("km", StringComparison.Ordinal) ? Units.Kilometres : Units.OfLength.Among(Words);
    }

    /// <summary>As the file has it.</summary>
    public string Title { get; }

    /// <summary>All its letters and digits.</summary>
    public string Key { get; }

    /// <summary>Its letters and digits without units, zones and the like: "latitude" for GPS Latitude (deg).</summary>
    public string Core { get; }

    public string[] Words { get; }

    /// <summary>The unit of length that it names, or null.</summary>
    public Unit? LengthUnit { get; }

    /// <summary>Whether it says UTC or GMT, and no offset from that.</summary>
    public bool IsUtc => Has("utc", "gmt") && Clock.OffsetIn(Title) is null;

    /// <summary>Whether it has any of some words.</summary>
    public bool Has(params ReadOnlySpan<string> words) => Words.AsSpan().ContainsAny(words);

    public override string ToString() => $"'{Title}'";

    private static string[] WordsOf(string text) =>
        [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>A capital starts a word, as in GPSLatitude and CollarID.</summary>
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex InBrackets();
}
