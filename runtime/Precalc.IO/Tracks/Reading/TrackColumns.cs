using Precalc.IO.Tables;

namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// Which column has which role: the one that the caller named, or else one of the <see cref="KnownColumnNames"/>.
/// </summary>
internal sealed class TrackColumns
{
    /// <summary>The column of a role that has none. A <see cref="Row"/> reads it as an empty cell.</summary>
    public const int Absent = -1;

    /// <summary>The name by which a caller goes without a column.</summary>
    private const string NoneName = "none";

    private const double MetresPerKilometre = 1000;

    private readonly string[] _keys;
    private readonly Dictionary<ColumnRole, int> _columnOf;

    private TrackColumns(string[] keys, Dictionary<ColumnRole, int> columnOf)
    {
        _keys = keys;
        _columnOf = columnOf;
    }

    public bool IsPlanar { get; private init; }

    /// <summary>A name that the caller gave and the header lacks, or null.</summary>
    public string? MissingName { get; private init; }

    public int East => this[IsPlanar ? ColumnRole.X : ColumnRole.Longitude];

    public int North => this[IsPlanar ? ColumnRole.Y : ColumnRole.Latitude];

    public bool HasTimeAndPosition => Has(ColumnRole.Time) && East != Absent && North != Absent;

    public int this[ColumnRole role] => _columnOf[role];

    public static TrackColumns Choose(string[] header, IReadOnlyDictionary<ColumnRole, string> named)
    {
        string[] keys = Array.ConvertAll(header, TableHeader.Key);
        Dictionary<ColumnRole, int> columnOf = [];
        foreach (ColumnRole role in KnownColumnNames.ByRole.Keys)
        {
            columnOf[role] = named.TryGetValue(role, out string? name)
                ? FindNamed(name, header, keys)
                : FindKnown(role, keys);
        }

        // A column called Date often holds the time of day too.
        if (columnOf[ColumnRole.Time] == Absent && !named.ContainsKey(ColumnRole.Time))
        {
            columnOf[ColumnRole.Time] = columnOf[ColumnRole.Date];
            columnOf[ColumnRole.Date] = Absent;
        }

        return new TrackColumns(keys, columnOf)
        {
            IsPlanar = ChoosesPlane(columnOf, named),
            MissingName = named.Values.FirstOrDefault(name =>
                name != NoneName && !keys.Contains(TableHeader.Key(name))
            ),
        };
    }

    public bool Has(ColumnRole role) => this[role] != Absent;

    /// <summary>Whether the column is read as a number.</summary>
    public bool IsNumber(int column) =>
        column == East || column == North || column == this[ColumnRole.Credibility] || column == this[ColumnRole.Error];

    /// <summary>A length is in kilometres if its column's name ends in km.</summary>
    public double MetresPerUnit(int column) =>
        _keys[column].EndsWith("km", StringComparison.Ordinal) ? MetresPerKilometre : 1;

    private static int FindNamed(string name, string[] header, string[] keys)
    {
        // The very name comes first, so that it can tell "ID" from "Id", and find a column that is called "none".
        int exact = Array.FindIndex(header, title => title.Trim() == name);
        if (exact != Absent)
        {
            return exact;
        }

        return name == NoneName ? Absent : Array.IndexOf(keys, TableHeader.Key(name));
    }

    private static int FindKnown(ColumnRole role, string[] keys)
    {
        foreach (string known in KnownColumnNames.ByRole[role])
        {
            int column = Array.IndexOf(keys, known);

            // A name that repeats, such as a tag's Id for each satellite, is not that of the animal.
            bool isRepeatedId = role == ColumnRole.Id && Array.LastIndexOf(keys, known) != column;
            if (column != Absent && !isRepeatedId)
            {
                return column;
            }
        }

        return Absent;
    }

    /// <summary>Degrees win over x and y, unless the caller named one of those.</summary>
    private static bool ChoosesPlane(
        Dictionary<ColumnRole, int> columnOf,
        IReadOnlyDictionary<ColumnRole, string> named
    )
    {
        if (named.ContainsKey(ColumnRole.X) || named.ContainsKey(ColumnRole.Y))
        {
            return true;
        }

        bool hasDegrees = columnOf[ColumnRole.Latitude] != Absent || columnOf[ColumnRole.Longitude] != Absent;
        return !hasDegrees && !named.ContainsKey(ColumnRole.Latitude);
    }
}
