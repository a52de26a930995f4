namespace Precalc.Cli;

internal enum Role
{
    Id,
    Time,
    Date,
    Lat,
    Lon,
    X,
    Y,
    Class,
    Credibility,
    Error,
}

/// <summary>Which column of a table of fixes has which role: the one that the user named, or else the first with a known name.</summary>
internal sealed class TrackColumns
{
    /// <summary>Names as <see cref="Table.Key"/> gives them, the likeliest first.</summary>
    private static readonly Dictionary<Role, string> KnownNames = new()
    {
        [Role.Id] =
            "individuallocalidentifier deployid deploymentid mmsi individual individualid animalid animal collarid birdid bird vesselid shipid trackid track taglocalidentifier tagid ptt imo id vessel ship vesselname name",
        [Role.Time] =
            "timestamp datetime basedatetime aispostimestamp timestamputc datetimeutc locdate gmt time timeutc utctime gmttime timegmt localtime timelocal acquisitiontime fixtime gpstime hour t",
        [Role.Date] = "date day utcdate gmtdate localdate dateutc",
        [Role.Lat] = "locationlat latitude lat latitudedeg latdeg",
        [Role.Lon] = "locationlong longitude lon long lng longitudedeg londeg",
        [Role.X] = "x xm xkm easting utmeasting",
        [Role.Y] = "y ym ykm northing utmnorthing",
        [Role.Class] = "argoslc lc locationclass argosclass locquality quality class",
        [Role.Credibility] = "credibility p",
        [Role.Error] = "error errorm errorkm sigma sigmam sigmakm accuracy accuracym",
    };

    private readonly string[] _keys;
    private readonly Dictionary<Role, int> _columns = [];

    public TrackColumns(string[] header, IReadOnlyDictionary<Role, string> named)
    {
        _keys = Array.ConvertAll(header, Table.Key);

        // A name that repeats, such as a tag's Id for each satellite, is not that of the animal.
        foreach ((Role role, string known) in KnownNames)
        {
            _columns[role] =
                !named.TryGetValue(role, out string? name)
                    ? known
                        .Split(' ')
                        .Where(key => role != Role.Id || _keys.AsSpan().Count(key) == 1)
                        .Select(key => Array.IndexOf(_keys, key))
                        .FirstOrDefault(index => index >= 0, -1)
                : Array.FindIndex(header, title => title.Trim() == name) is var exact and >= 0 ? exact
                : name == "none" ? -1
                : Array.IndexOf(_keys, Table.Key(name));
        }

        (_columns[Role.Time], _columns[Role.Date]) =
            this[Role.Time] >= 0 || named.ContainsKey(Role.Time)
                ? (this[Role.Time], this[Role.Date])
                : (this[Role.Date], -1);
        IsPlanar =
            named.ContainsKey(Role.X)
            || named.ContainsKey(Role.Y)
            || (this[Role.Lat] < 0 && this[Role.Lon] < 0 && !named.ContainsKey(Role.Lat));
        Missing = named
            .Where(pair => pair.Value != "none" && !_keys.Contains(Table.Key(pair.Value)))
            .Select(pair => pair.Value)
            .FirstOrDefault();
    }

    public bool IsPlanar { get; }

    public int East => this[IsPlanar ? Role.X : Role.Lon];

    public int North => this[IsPlanar ? Role.Y : Role.Lat];

    public bool IsUsable => this[Role.Time] >= 0 && East >= 0 && North >= 0;

    /// <summary>A name that the user gave and the header lacks.</summary>
    public string? Missing { get; }

    /// <summary>−1 if there is none.</summary>
    public int this[Role role] => _columns[role];

    /// <summary>A length is in kilometres if its column's name ends in km.</summary>
    public double MetresPerUnit(int column) => _keys[column].EndsWith("km", StringComparison.Ordinal) ? 1000 : 1;
}
