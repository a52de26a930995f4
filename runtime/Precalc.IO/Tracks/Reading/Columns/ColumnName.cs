using System.Text.RegularExpressions;
using Precalc.IO.Tables;

namespace Precalc.IO.Tracks.Reading.Columns;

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

    private readonly string[] _words;

    public ColumnName(string title)
    {
        Title = title.Trim();
        string text = Title.Length <= LongestName ? Title : "";
        Key = TableHeader.Key(text);
        _words = WordsOf(text);
        Core = string.Concat(WordsOf(InBrackets().Replace(text, " ")).Where(word => !Trimmings.Contains(word)));
        LengthUnit = FindLengthUnit();
    }

    /// <summary>As the file has it.</summary>
    public string Title { get; }

    /// <summary>All its letters and digits.</summary>
    public string Key { get; }

    /// <summary>The same without units, zones and the like: "latitude" for GPS Latitude (deg).</summary>
    public string Core { get; }

    /// <summary>The unit of a length, and the metres in it.</summary>
    public (string Name, double Metres) LengthUnit { get; }

    /// <summary>Whether it has any of some words.</summary>
    public bool Has(params ReadOnlySpan<string> words) => _words.AsSpan().ContainsAny(words);

    public override string ToString() => $"'{Title}'";

    private static string[] WordsOf(string text) =>
        [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    private (string Name, double Metres) FindLengthUnit()
    {
        if (Key.EndsWith("km", StringComparison.Ordinal) || Has("km", "kilometers", "kilometres"))
        {
            return ("km", 1000);
        }

        if (Has("nm", "nmi", "nautical"))
        {
            return ("nautical miles", 1852);
        }

        if (Has("mi", "miles"))
        {
            return ("miles", 1609.344);
        }

        if (Has("yd", "yds", "yards"))
        {
            return ("yards", 0.9144);
        }

        return Has("ft", "feet") ? ("feet", 0.3048) : ("metres", 1);
    }

    /// <summary>A capital starts a word, as in GPSLatitude and CollarID.</summary>
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex InBrackets();
}
