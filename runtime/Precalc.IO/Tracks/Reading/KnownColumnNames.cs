namespace Precalc.IO.Tracks.Reading;

/// <summary>
/// The names by which a column takes a role without being asked for. To teach the reader a name, add it here, in lower
/// case and with only its letters and digits: <c>location-lat</c> is "locationlat". If a header has several names of
/// one role, the one listed first wins.
/// </summary>
internal static class KnownColumnNames
{
    public static readonly IReadOnlyDictionary<ColumnRole, string[]> ByRole = new Dictionary<ColumnRole, string[]>
    {
        [ColumnRole.Id] =
        [
            "individuallocalidentifier",
            "deployid",
            "deploymentid",
            "mmsi",
            "individual",
            "individualid",
            "animalid",
            "animal",
            "collarid",
            "birdid",
            "bird",
            "vesselid",
            "shipid",
            "trackid",
            "track",
            "taglocalidentifier",
            "tagid",
            "ptt",
            "imo",
            "id",
            "vessel",
            "ship",
            "vesselname",
            "name",
        ],
        [ColumnRole.Time] =
        [
            "timestamp",
            "datetime",
            "basedatetime",
            "aispostimestamp",
            "timestamputc",
            "datetimeutc",
            "locdate",
            "gmt",
            "time",
            "timeutc",
            "utctime",
            "gmttime",
            "timegmt",
            "localtime",
            "timelocal",
            "acquisitiontime",
            "fixtime",
            "gpstime",
            "hour",
            "t",
        ],
        [ColumnRole.Date] = ["date", "day", "utcdate", "gmtdate", "localdate", "dateutc"],
        [ColumnRole.Latitude] = ["locationlat", "latitude", "lat", "latitudedeg", "latdeg"],
        [ColumnRole.Longitude] = ["locationlong", "longitude", "lon", "long", "lng", "longitudedeg", "londeg"],
        [ColumnRole.X] = ["x", "xm", "xkm", "easting", "utmeasting"],
        [ColumnRole.Y] = ["y", "ym", "ykm", "northing", "utmnorthing"],
        [ColumnRole.ArgosClass] = ["argoslc", "lc", "locationclass", "argosclass", "locquality", "quality", "class"],
        [ColumnRole.Credibility] = ["credibility", "p"],
        [ColumnRole.Error] = ["error", "errorm", "errorkm", "sigma", "sigmam", "sigmakm", "accuracy", "accuracym"],
    };
}
