namespace Precalc.IO.Columns;

/// <summary>What a column can be for, and how such a column is known. The class Roles lists them all.</summary>
/// <remarks>Names and words are in lower case, with only their letters and digits: <c>location-lat</c> is "locationlat".</remarks>
/// <param name="title">What messages call it.</param>
/// <param name="names">Its usual names, with spaces between them. Of two columns, the one named earlier here is taken.</param>
internal sealed class Role(string title, string names = "")
{
    /// <summary>The rank of a name that is close to a usual one. The usual names rank by their place, from 0.</summary>
    public const int Close = 100;

    /// <summary>The rank of a name that only has one of the role's words among others.</summary>
    public const int Loose = 200;

    /// <summary>A word of this length is known also where it is run together with others.</summary>
    private const int ShortestUnmistakable = 7;

    public string Title => title;

    public string[] Names { get; } = Split(names);

    /// <summary>Tells a close name. By default, that is a usual name with a unit, a zone or the like around it.</summary>
    public Func<ColumnName, bool>? IsCloseName { get; init; }

    /// <summary>The words that make a loose name.</summary>
    public string[] Words { get; init; } = [];

    /// <summary>The words that keep a name from being a loose one.</summary>
    public string[] Unless { get; init; } = [];

    /// <summary>The words that decide between two names of one rank.</summary>
    public string[] Preferred { get; init; } = [];

    /// <summary>The test of a column's contents. By default, the column must have some value.</summary>
    public Func<TableColumn, bool> Holds { get; init; } = column => column.Sample.Length > 0;

    /// <summary>The option by which a caller names the column, if there is one.</summary>
    public ColumnOption? Option { get; init; }

    /// <summary>Whether two equal columns get only a warning, because no option could choose between them.</summary>
    public bool IsMinor { get; init; }

    /// <summary>Words the column for the line that tells how a file was read. Null if a reader does that itself.</summary>
    public Func<TableColumn, string>? Shown { get; init; }

    public static string[] Split(string words) => words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>How well a name suits the role, the lower the better, or null if it does not.</summary>
    public int? RankOf(ColumnName name)
    {
        int listed = Array.IndexOf(Names, name.Key);
        if (listed >= 0)
        {
            return listed;
        }

        if (IsCloseName?.Invoke(name) ?? Names.Contains(name.Core))
        {
            return Close;
        }

        bool isRunTogether = Words.Any(word =>
            word.Length >= ShortestUnmistakable && name.Key.Contains(word, StringComparison.Ordinal)
        );
        return (name.Has(Words) || isRunTogether) && !name.Has(Unless) ? Loose : null;
    }
}

/// <summary>The option by which a caller names the column of a role.</summary>
/// <param name="Role">Its key in TrackFileOptions.Columns.</param>
/// <param name="Word">The word from which the command line makes its flag.</param>
/// <param name="Help">What the column holds, for the command line's help.</param>
internal sealed record ColumnOption(ColumnRole Role, string Word, string Help)
{
    public SettingName Setting => new($"TrackFileOptions.Columns[{Role}]");

    public FormattableString NameIf(string condition) => $"If {condition}, name it with {Setting}.";

    public FormattableString TurnOffIf(string condition) => $"If {condition}, give {Setting} none.";
}
