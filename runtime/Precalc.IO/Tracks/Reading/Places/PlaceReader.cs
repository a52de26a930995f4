using System.Text.RegularExpressions;
using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading.Columns;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Reading.Places;

/// <summary>Where a row is, or why that is not known.</summary>
internal readonly record struct Location(
    Position Position,
    (double East, double North) Coordinates,
    string? Problem = null
)
{
    public static Location Unusable(string problem) => new(default, default, problem);
}

/// <summary>Reads the position of each row, in degrees or on a plane.</summary>
internal sealed partial class PlaceReader
{
    private const double AisNoLatitude = 91;

    private readonly TableHeader _header;

    // Null on a plane.
    private readonly AngleColumn? _longitude;
    private readonly AngleColumn? _latitude;

    /// <summary>Receivers write 0°, 0° when they have no fix. It is a place only for a track that is near, or that runs along the equator or the meridian.</summary>
    private readonly bool _isNearZero;

    private PlaceReader(TableHeader header, TableColumn east, TableColumn north, ColumnFinder? ofDegrees)
    {
        _header = header;
        East = east;
        North = north;
        if (ofDegrees is not null)
        {
            _longitude = new AngleColumn(east, ColumnRole.Longitude, ofDegrees);
            _latitude = new AngleColumn(north, ColumnRole.Latitude, ofDegrees);
            _longitude.RunsMinutesOn = _longitude.SuggestsMinutesRunOn || _latitude.SuggestsMinutesRunOn;
            _latitude.RunsMinutesOn = _longitude.RunsMinutesOn;
            _isNearZero = IsAlongAxis(east) || IsAlongAxis(north) || (IsNearZero(east) && IsNearZero(north));
        }
    }

    public TableColumn East { get; }

    public TableColumn North { get; }

    public bool IsPlanar => _latitude is null;

    /// <summary>Whether the names alone promise both coordinates.</summary>
    public static bool MayBeIn(ColumnFinder finder) =>
        (finder.MayHave(ColumnRole.Latitude) && finder.MayHave(ColumnRole.Longitude))
        || (finder.MayHave(ColumnRole.X) && finder.MayHave(ColumnRole.Y));

    /// <summary>Degrees win over x and y, unless the caller named one of those.</summary>
    /// <exception cref="InvalidInputException">A coordinate has no column, or two.</exception>
    public static PlaceReader Find(ColumnFinder finder, TableHeader header)
    {
        bool wantsPlane = finder.IsSettled(ColumnRole.X) || finder.IsSettled(ColumnRole.Y);
        bool wantsDegrees = finder.IsSettled(ColumnRole.Latitude) || finder.IsSettled(ColumnRole.Longitude);
        TableColumn? longitude = wantsPlane ? null : Coordinate(finder, ColumnRole.Longitude);
        TableColumn? latitude = wantsPlane ? null : Coordinate(finder, ColumnRole.Latitude);
        if (longitude is not null && latitude is not null && longitude != latitude)
        {
            bool areEmpty = !AngleColumn.HasAngles(latitude) && !wantsDegrees && MayBeOnPlane(finder);
            return areEmpty ? OnPlane(finder, header) : new PlaceReader(header, longitude, latitude, finder);
        }

        if (wantsPlane || (!wantsDegrees && MayBeOnPlane(finder)))
        {
            return OnPlane(finder, header);
        }

        if (latitude == longitude && Array.Find(finder.All, HasPairs) is TableColumn pairs)
        {
            throw new InvalidInputException(
                $"{pairs} has two coordinates in each cell. Split it into a latitude and a longitude."
            );
        }

        throw finder.Missing([
            .. IfMissing(latitude == longitude ? null : latitude, ColumnRole.Latitude),
            .. IfMissing(latitude == longitude ? null : longitude, ColumnRole.Longitude),
        ]);
    }

    /// <summary>The position of a fix, for which latitude 0 and longitude 0 mostly mean that there is none.</summary>
    public Location Read(Row row)
    {
        Location location = ReadAnywhere(row);
        bool meansNoFix = location is { Problem: null, Coordinates: (0, 0) } && !IsPlanar && !_isNearZero;
        return meansNoFix
            ? Location.Unusable("no position (receivers give latitude 0 and longitude 0 for that)")
            : location;
    }

    public Location ReadAnywhere(Row row)
    {
        if ((IsPlanar ? Metres(row, North) : _latitude!.Read(row)) is not double north)
        {
            return Location.Unusable(DescribeBadCoordinate(row, North));
        }

        if ((IsPlanar ? Metres(row, East) : _longitude!.Read(row)) is not double east)
        {
            return Location.Unusable(DescribeBadCoordinate(row, East));
        }

        if (!IsPlanar && north == AisNoLatitude)
        {
            return Location.Unusable("no position (AIS gives latitude 91 and longitude 181 for that)");
        }

        try
        {
            return new Location(
                IsPlanar ? Position.Planar(east, north) : Position.Geographic(north, east),
                (east, north)
            );
        }
        catch (InvalidInputException outOfRange)
        {
            return Location.Unusable(outOfRange.Message);
        }
    }

    public override string ToString() =>
        IsPlanar
            ? $"x {East} in {East.Name.LengthUnit.Name}; y {North} in {North.Name.LengthUnit.Name}"
            : $"latitude {_latitude} and longitude {_longitude} in degrees{(_latitude!.RunsMinutesOn ? " and minutes (ddmm.mm)" : "")}";

    private static bool HasPairs(TableColumn column) => column.IsMostly(Pair().IsMatch);

    [GeneratedRegex(@"\A(POINT ?)?[(\[]?-?[0-9]+\.[0-9]+[,; ]+-?[0-9]+\.[0-9]+[)\]]?\z")]
    private static partial Regex Pair();

    private static bool MayBeOnPlane(ColumnFinder finder) =>
        finder.MayHave(ColumnRole.X) && finder.MayHave(ColumnRole.Y);

    private static PlaceReader OnPlane(ColumnFinder finder, TableHeader header)
    {
        TableColumn? x = Coordinate(finder, ColumnRole.X);
        TableColumn? y = Coordinate(finder, ColumnRole.Y);
        if (x is null || y is null)
        {
            throw finder.Missing([.. IfMissing(x, ColumnRole.X), .. IfMissing(y, ColumnRole.Y)]);
        }

        bool saysDegrees = x.Name.Has("deg", "degrees", "wgs", "dd") && !finder.IsSettled(ColumnRole.X);
        return new PlaceReader(header, x, y, saysDegrees ? finder : null);
    }

    private static ColumnRole[] IfMissing(TableColumn? column, ColumnRole role) => column is null ? [role] : [];

    /// <summary>With no usable cell anywhere, the name decides, and each row then tells its problem.</summary>
    private static TableColumn? Coordinate(ColumnFinder finder, ColumnRole role) =>
        finder.Find(role, AngleColumn.HasAngles)
        ?? finder.Find(role, column => KnownColumnNames.Rank(column.Name, role) < KnownColumnNames.Loose);

    private static bool IsNearZero(TableColumn column)
    {
        double[] others = Array.FindAll(column.Numbers, degrees => degrees != 0);
        return 2 * others.Count(degrees => Math.Abs(degrees) <= 1) > others.Length;
    }

    private static bool IsAlongAxis(TableColumn column) =>
        column.Numbers.Length == column.Sample.Length && column.Numbers.All(degrees => degrees is 0 or AisNoLatitude);

    private static double? Metres(Row row, TableColumn column) =>
        NumberText.TryRead(row[column.Index], out double length) ? length * column.Name.LengthUnit.Metres : null;

    private string DescribeBadCoordinate(Row row, TableColumn column)
    {
        ReadOnlySpan<char> cell = row[column.Index];
        string cause = Degrees.Read(cell) is null
            ? "is not a number"
            : "does not go with its hemisphere or its minutes";
        return MissingValue.Matches(cell)
            ? "no position"
            : $"{_header.Place(row.Line, column.Index)}: '{Excerpt.Of(cell)}' {cause}";
    }
}
