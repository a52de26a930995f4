using Precalc.IO.Text;
using static Precalc.IO.Columns.Role;

namespace Precalc.IO.Columns;

/// <summary>
/// The one table of roles, for tracks, sensors, evidence and batches. A new role needs only an entry here, which its reader
/// passes to <see cref="ColumnFinder.Take"/>. Its option, its messages and its place in the "Read with" line follow from the entry.
/// </summary>
internal static class Roles
{
    /// <summary>With one of these, a name speaks of something other than the fix, as in Time Error or InitLat.</summary>
    private static readonly string[] BesideTheFix = Split(
        """
        error err sd std se sigma var accuracy uncertainty offset zone delta diff to min max minutes mins speed velocity
        acc accel acceleration init initial prev previous next dest destination origin home release capture deploy birth
        eta duration receiver station satellite sat sensor study source site area stop route type status species taxon file
        """
    );

    /// <summary>A record has the position of its fix, but it may have an id and a time of its own.</summary>
    public static readonly string[] OtherMatters = [.. BesideTheFix, .. Split("event message msg point row record")];

    /// <summary>With one of these, a column tells how good a fix is. It may change with each false fix, but it is no id.</summary>
    public static readonly string[] OfQuality = Split("satellites sats dop hdop pdop accuracy error quality");

    /// <summary>What is tracked, or carries the tracker.</summary>
    private static readonly string[] Objects = Split(
        """
        animal individual indiv bird collar tag device tracker transmitter logger unit platform vessel ship boat vehicle
        car bus truck taxi aircraft flight drone buoy float drifter user subject participant object asset trajectory traj
        track deployment mmsi ssvid icao icao24 callsign imei ptt organism tier individu individuo
        """
    );

    private static readonly string[] Labels = Split(
        "id idno identifier name no nr num number serial serialno serialnumber code"
    );
    private static readonly string[] Ends = Split("to until end stop off recovered recover recovery retrieved");
    private static readonly List<Role> Listed = [];

    // Which object a fix is of.
    public static readonly Role Id = Add(
        new(
            "id",
            """
            individuallocalidentifier deployid deploymentid mmsi individual individualid animalid animal collarid birdid
            bird vesselid shipid trackid track taglocalidentifier tagid ptt imo sid id vessel ship vesselname name
            """
        )
        {
            IsCloseName = NamesObject,
            Words = Split("id identifier name serial instrument"),
            Unless = OtherMatters,
            Holds = _ => true,
            Option = new(ColumnRole.Id, "id", "the animal or ship, or 'none'"),
        }
    );

    /// <summary>Names that are used for an object, but also for a single point.</summary>
    public static readonly Role Label = new("label", "id name track tag");

    /// <summary>Roles that nothing reads, but whose columns have a name that an id could have.</summary>
    public static readonly Role[] NoIds =
    [
        new("course", "track") { Holds = column => column.IsNumbers && !column.IsWholeNumbers },
        new("kind of point", "tag") { Holds = column => column.HasOnly("t", "c", "v") },
    ];

    // When it was.
    public static readonly Role Time = Add(
        new(
            "time",
            """
            timestamp datetime basedatetime aispostimestamp timestamputc datetimeutc locdate eventdate gmt time timeutc
            utctime gmttime timegmt localtime timelocal acquisitiontime fixtime gpstime hour t utc ts tst dt epoch unixtime
            timeofday hours hr hh seconds zeit uhrzeit zeitstempel heure hora tijd tid ora
            """
        )
        {
            Words = Split("time timestamp datetime 8601"),
            Unless = OtherMatters,
            Preferred = Split("utc gmt"),
            Holds = column =>
                column.IsNumbers || column.Sample.Any(cell => WrittenTime.HasDate(cell) || Clock.MayBeIn(cell)),
            Option = new(ColumnRole.Time, "time", "the time"),
        }
    );

    public static readonly Role Date = Add(
        new("date", "date day utcdate gmtdate localdate dateutc datum fecha dato data")
        {
            Words = Split("date"),
            Unless = [.. OtherMatters, "time"],
            Preferred = Split("utc gmt"),
            Holds = column => column.HasDates || column.IsNumbers,
            Option = new(ColumnRole.Date, "date", "the date, if the time has none"),
        }
    );

    public static readonly Role Year = Part("year", "year yr yyyy yy jahr");
    public static readonly Role Month = Part("month", "month mon mo monat mm", column => !IsMinuteAsMm(column));
    public static readonly Role DayOfMonth = Part("day", "day dayofmonth daymonth dd dy tag date", column =>
        column.IsNumbers
    );
    public static readonly Role DayOfYear = Part(
        "day of the year",
        "doy yday dayofyear julianday julian jday juliandate day",
        column => column.IsNumbers
    );
    public static readonly Role Hour = Part("hour", "hour hr");
    public static readonly Role Minute = Part("minute", "minute minutes min mins mn mi mm", column =>
        column.Name.Key != "mm" || IsMinuteAsMm(column)
    );
    public static readonly Role Second = Part("second", "second seconds sec secs ss");
    public static readonly Role HalfOfDay = ByContents("half of the day", column => column.HasOnly("am", "pm"));

    public static readonly Role UtcOffset = new("offset from UTC")
    {
        Words = Split("offset tz timezone zone"),
        Holds = column => column.IsMostly(cell => Clock.OffsetIn(cell) is not null),
        IsMinor = true,
    };

    // Where it was. Argos numbers its two solutions, and the first is the likelier.
    public static readonly Role Latitude = Add(
        Coordinate(
            new(ColumnRole.Latitude, "lat", "the latitude"),
            "locationlat latitude lat latitudedeg latdeg latd lattitude latitud latitudine breite breitengrad",
            words: "lat latitude"
        )
    );

    public static readonly Role Longitude = Add(
        Coordinate(
            new(ColumnRole.Longitude, "lon", "the longitude"),
            "locationlong longitude lon long lng longitudedeg londeg longdeg lond longd longtitude longitud longitudine länge längengrad",
            words: "lon long lng longitude"
        )
    );

    public static readonly Role X = Add(
        Coordinate(
            new(ColumnRole.X, "x", "planar x, in metres"),
            "x xm xkm easting utmeasting utmx xcoord xcoordinate utmeast utme",
            words: "easting east"
        )
    );

    public static readonly Role Y = Add(
        Coordinate(
            new(ColumnRole.Y, "y", "planar y, in metres"),
            "y ym ykm northing utmnorthing utmy ycoord ycoordinate utmnorth utmn",
            words: "northing north"
        )
    );

    public static readonly Role Position = new(
        "position",
        "position location coordinates latlon latlng lonlat geometry geom wkt"
    )
    {
        IsCloseName = name => !name.Has(BesideTheFix),
        Holds = column => column.IsMostly(cell => CoordinatePair.Read(cell) is not null),
    };

    public static readonly Role UtmZone = Part("zone", "zone utmzone", column => !UtcOffset.Holds(column));

    public static readonly Role Quadrant = new("quadrant")
    {
        Words = Split("hemisphere hemispheres hem quadrant"),
        Holds = column => column.HasOnly("ne", "nw", "se", "sw"),
        IsMinor = true,
    };

    public static readonly AngleParts OfLatitude = new(Latitude, "lat latitude ns", ["n", "north"], ["s", "south"]);
    public static readonly AngleParts OfLongitude = new(
        Longitude,
        "lon long lng longitude ew we ow wo eo oe",
        ["e", "east"],
        ["w", "west"]
    );

    // How good it is.
    public static readonly Role ArgosClass = Add(
        new("Argos class", "argoslc lc locationclass argosclass locquality lq quality class")
        {
            Words = Split("fix status"),
            Holds = ArgosSigns.HasArgosClasses,
            Option = new(ColumnRole.ArgosClass, "class", "the Argos class, or 'none'"),
            Shown = column => $"{column}",
        }
    );

    public static readonly Role ErrorRadius = Add(
        new("error radius", "argoserrorradius errorradius errradius radius")
        {
            Holds = IsArgosLength,
            Option = new(ColumnRole.ErrorRadius, "radius", "the Argos error radius, or 'none'"),
            Shown = AsLength,
        }
    );

    public static readonly Role MajorAxis = Add(HalfAxis("major", "smaj"));
    public static readonly Role MinorAxis = Add(HalfAxis("minor", "smin"));

    public static readonly Role Credibility = Add(
        new("credibility", "credibility p")
        {
            IsCloseName = _ => false, // P (m) is no credibility.
            Option = new(ColumnRole.Credibility, "credibility", "the credibility, or 'none'"),
            Shown = column => $"{column}",
        }
    );

    public static readonly Role Error = Add(
        new("error", "error errorm errorkm sigma sigmam sigmakm accuracy accuracym")
        {
            // Position Error (m) is a length, but GPS Error may well be a code.
            IsCloseName = name => name.LengthUnit is not null && name.Core is "error" or "sigma" or "accuracy",

            // The accuracy of AIS only says whether the error is below 10 m.
            Holds = column =>
                column.Sample.Length > 0
                && !(column.Name.Key == "accuracy" && column.HasOnly("0", "1", "true", "false", "t", "f")),
            Option = new(ColumnRole.Error, "error", "the position error, or 'none'"),
            Shown = AsLength,
        }
    );

    // Whether the file marks it as no fix, or as an outlier. Any number of columns can do so.
    public static readonly Role Status = Add(
        new("status")
        {
            IsCloseName = name =>
                name.Core is "valid" or "isvalid" or "validity"
                || (name.Has("fix") && name.Core is "" or "type" or "status" or "quality" or "success" or "ok"),

            // A column called Fix may also count the fixes from 0.
            Holds = column => column.DistinctCount < Math.Min(column.Sample.Length, 10),
            Option = new(ColumnRole.Status, "status", "the marks for no fix or for an outlier, or 'none'"),
        }
    );

    public static readonly Role Outlier = new("outlier")
    {
        IsCloseName = name => name.Has("outlier", "outliers", "invalid") && !name.Has("not", "non", "no", "score"),
    };

    public static readonly Role Visible = new("visibility", "visible isvisible") { IsCloseName = _ => false };
    public static readonly Role MarkedValid = Part("mark of validity", "manuallymarkedvalid");

    public static readonly Role Remarks = new("remarks")
    {
        IsCloseName = name =>
            name.Has(Split("status fix flag quality type comment comments remark remarks note notes")),
        Holds = column => !column.IsNumbers,
    };

    // Sensors.
    public static readonly Role SensorName = new("name", "name sensorname stationname sensor station receiver id label")
    {
        Words = Split("name id"),
        IsMinor = true,
    };

    public static readonly Role Range = Add(
        new("range")
        {
            Words = Split("range radius"),
            Unless = Split("unit units"),
            Holds = _ => true,
            Shown = column => $"{AsLength(column)} unless a row has a unit",
        }
    );

    public static readonly Role RangeUnit = new("unit of the range")
    {
        Words = Split("unit units"),
        Unless = Split("id"),
    };

    public static readonly Role Detection = Add(
        new("detection probability", "detectionprobability")
        {
            IsCloseName = name => name.Has(Split("probability prob p pd pod pdet pdetect efficiency")),
            Words = Split("detection detect"),
            Holds = _ => true,
            Shown = column => $"{column}",
        }
    );

    public static readonly Role ListeningFrom = new("start of listening", "on")
    {
        Words = Split("from start begin since deployed deploy deployment"),
        Unless = Ends,
        Holds = _ => true,
    };

    public static readonly Role ListeningTo = new("end of listening") { Words = Ends, Holds = _ => true };

    // Evidence, whose other columns have the names of its vertices.
    public static readonly Role VertexCredibility = new("credibility", "credibility p")
    {
        IsCloseName = _ => false,
        Holds = _ => true,
        IsMinor = true,
    };

    public static readonly Role Vertex = new("vertex", "vertex name")
    {
        IsCloseName = _ => false,
        Holds = column => column.RowCount == 1 || column.Sample.Any(column.Table.HasTitle),
    };

    /// <summary>Any of the masses of a batch. The close names are such as p_1 and q_1to2, and the loose ones such as "P 1".</summary>
    public static readonly Role Mass = new("mass")
    {
        IsCloseName = name => name.Title.Equals(MassNamedBy(name), StringComparison.OrdinalIgnoreCase),
        Words = Split("p q"),
        Holds = column => MassNamedBy(column.Name) is not null,
    };

    /// <summary>The roles that have an option, or are shown.</summary>
    public static IReadOnlyList<Role> All => Listed;

    public static IEnumerable<ColumnOption> Options => Listed.Select(role => role.Option).OfType<ColumnOption>();

    /// <summary>The usual spelling of the mass that a name stands for, or null.</summary>
    public static string? MassNamedBy(ColumnName name) =>
        name.Words switch
        {
            ["p", [>= '0' and <= '9', ..] vertex] => $"p_{vertex}",
            ["q", [>= '0' and <= '9', ..] from, "to", [>= '0' and <= '9', ..] to] => $"q_{from}to{to}",
            ["q", [>= '0' and <= '9', ..] from, [>= '0' and <= '9', ..] to] => $"q_{from}to{to}",
            _ => null,
        };

    private static Role Add(Role role)
    {
        Listed.Add(role);
        return role;
    }

    private static Role Part(string title, string names, Func<TableColumn, bool>? holds = null) =>
        new(title, names)
        {
            Holds = column => column.Sample.Length > 0 && holds?.Invoke(column) != false,
            IsMinor = true,
        };

    private static Role ByContents(string title, Func<TableColumn, bool> holds) =>
        new(title)
        {
            IsCloseName = _ => true,
            Holds = holds,
            IsMinor = true,
        };

    private static Role Coordinate(ColumnOption option, string names, string words) =>
        new(option.Role.ToString().ToLowerInvariant(), names)
        {
            Words = Split(words),
            Unless = BesideTheFix,
            Preferred = Split("1"),
            Holds = column =>
                column.Sample.Any(cell =>
                    Degrees.Read(cell) is not null || Units.OfLength.Read(cell, null) is not null
                ),
            Option = option,
        };

    private static Role HalfAxis(string which, string shortName) =>
        new($"{which} half axis", shortName)
        {
            Words = [$"semi{which}"],
            Holds = IsArgosLength,
            IsMinor = true,
            Shown = AsLength,
        };

    /// <summary>Such as device_id, idcollar or Platform ID No.</summary>
    private static bool NamesObject(ColumnName name) =>
        Objects.Any(thing =>
            name.Core == thing || Labels.Any(label => name.Core == thing + label || name.Core == label + thing)
        );

    /// <summary>MM is the month, unless it follows the hour.</summary>
    private static bool IsMinuteAsMm(TableColumn column) =>
        column.Name.Key == "mm"
        && column.Beside(-1) is TableColumn before
        && Units.OfTime.Among(before.Name.Words) == Units.Hours;

    /// <summary>Without a class beside it, a length must say that it is of Argos.</summary>
    private static bool IsArgosLength(TableColumn column) =>
        column.IsNumbers && (column.Table.HasTaken(ArgosClass) || column.Name.Has("argos"));

    private static string AsLength(TableColumn column) => $"{column} in {column.LengthUnit.Name}";
}
