namespace Precalc.IO.Tracks.Reading.Columns;

/// <summary>
/// The names by which a column is a candidate for a role. To teach the reader a name, add it here, in lower case and
/// with only its letters and digits: <c>location-lat</c> is "locationlat". Of several names of one role, the one listed
/// first is preferred.
/// </summary>
internal static class KnownColumnNames
{
    /// <summary>The rank of a listed name with units or the like around it.</summary>
    public const int Trimmed = 100;

    /// <summary>The rank of a name that only has the role's word among others.</summary>
    public const int Loose = 200;

    public static readonly IReadOnlyDictionary<ColumnRole, string[]> ByRole = new Dictionary<ColumnRole, string[]>
    {
        [ColumnRole.Id] = Words(
            "individuallocalidentifier deployid deploymentid mmsi individual individualid animalid animal collarid birdid",
            "bird vesselid shipid trackid track taglocalidentifier tagid ptt imo sid id vessel ship vesselname name"
        ),
        [ColumnRole.Time] = Words(
            "timestamp datetime basedatetime aispostimestamp timestamputc datetimeutc locdate eventdate gmt time timeutc utctime",
            "gmttime timegmt localtime timelocal acquisitiontime fixtime gpstime hour t utc ts tst dt epoch unixtime timeofday",
            "hours hr hh seconds zeit uhrzeit zeitstempel heure hora tijd tid ora"
        ),
        [ColumnRole.Date] = Words("date day utcdate gmtdate localdate dateutc datum fecha dato data"),
        [ColumnRole.Latitude] = Words(
            "locationlat latitude lat latitudedeg latdeg latd lattitude latitud latitudine breite breitengrad"
        ),
        [ColumnRole.Longitude] = Words(
            "locationlong longitude lon long lng longitudedeg londeg longdeg lond longd longtitude longitud longitudine länge längengrad"
        ),
        [ColumnRole.X] = Words("x xm xkm easting utmeasting utmx xcoord xcoordinate"),
        [ColumnRole.Y] = Words("y ym ykm northing utmnorthing utmy ycoord ycoordinate"),
        [ColumnRole.ArgosClass] = Words("argoslc lc locationclass argosclass locquality lq quality class"),
        [ColumnRole.Credibility] = Words("credibility p"),
        [ColumnRole.Error] = Words("error errorm errorkm sigma sigmam sigmakm accuracy accuracym"),
        [ColumnRole.ErrorRadius] = Words("argoserrorradius errorradius errradius radius"),
    };

    private static readonly Dictionary<ColumnRole, string[]> WordsOfRole = new()
    {
        [ColumnRole.Id] = Words("id identifier name serial"),
        [ColumnRole.Time] = Words("time timestamp datetime"),
        [ColumnRole.Date] = Words("date"),
        [ColumnRole.Latitude] = Words("lat latitude"),
        [ColumnRole.Longitude] = Words("lon long lng longitude"),
        [ColumnRole.X] = Words("easting"),
        [ColumnRole.Y] = Words("northing"),
    };

    /// <summary>With one of these, a name speaks of something other than the fix, as in Time Error or InitLat.</summary>
    private static readonly string[] OtherMatters = Words(
        "error err sd std se sigma var accuracy uncertainty offset zone delta diff to min max minutes mins speed velocity",
        "acc accel acceleration init initial prev previous next dest destination origin home release capture deploy birth",
        "eta duration receiver station satellite sat event message msg point row record sensor study source site area",
        "stop route type status species taxon file"
    );

    /// <summary>What is tracked, or carries the tracker.</summary>
    private static readonly string[] Objects = Words(
        "animal individual indiv bird collar tag device tracker transmitter logger unit platform vessel ship boat vehicle",
        "car bus truck taxi aircraft flight drone buoy float drifter user subject participant object asset trajectory traj",
        "track deployment mmsi ssvid icao icao24 callsign imei ptt organism tier individu individuo"
    );

    private static readonly string[] Labels = Words(
        "id idno identifier name no nr num number serial serialno serialnumber code"
    );

    /// <summary>How well a name suits a role, the lower the better, or null if it does not.</summary>
    public static int? Rank(ColumnName name, ColumnRole role)
    {
        int listed = Array.IndexOf(ByRole[role], name.Key);
        if (listed >= 0)
        {
            return listed;
        }

        if (role == ColumnRole.Id ? NamesObject(name) : IsListedWhenTrimmed(name, role))
        {
            return Trimmed;
        }

        string[] words = WordsOfRole.GetValueOrDefault(role, []);
        bool isRunTogether = words.Any(word =>
            word.Length > "serial".Length && name.Key.Contains(word, StringComparison.Ordinal)
        );
        return (name.Has(words) || isRunTogether) && !IsOfOtherMatter(name) ? Loose : null;
    }

    public static bool IsOfOtherMatter(ColumnName name) => name.Has(OtherMatters);

    /// <summary>Such as device_id, idcollar or Platform ID No.</summary>
    private static bool NamesObject(ColumnName name) =>
        Objects.Any(thing =>
            name.Core == thing || Labels.Any(label => name.Core == thing + label || name.Core == label + thing)
        );

    private static bool IsListedWhenTrimmed(ColumnName name, ColumnRole role)
    {
        // Position Error is a length, but GPS Error may well be a code, and P (m) no credibility.
        bool isExactOnly =
            role == ColumnRole.Credibility
            || (role == ColumnRole.Error && !name.Has("m", "km", "ft", "meters", "metres"));
        return !isExactOnly && ByRole[role].Contains(name.Core);
    }

    private static string[] Words(params string[] lines) => string.Join(' ', lines).Split(' ');
}
