using Precalc.IO.Columns;
using Precalc.IO.Text;
using Precalc.Tracking;

namespace Precalc.IO.Tracks.Reading.Places;

/// <summary>Where a row is, or why that is not known.</summary>
internal readonly record struct Location(
    Position Position,
    (double East, double North) Coordinates,
    InputProblem? Problem = null
)
{
    public static Location Unusable(InputProblem problem) => new(default, default, problem);
}

/// <summary>Reads the position of each row, in degrees or on a plane.</summary>
/// <param name="east">The column of the longitude, or of x.</param>
/// <param name="north">The column of the latitude, or of y.</param>
/// <param name="read">Gives the coordinates of a row in degrees or metres, with null for one that cannot be read.</param>
/// <param name="description">The columns and their form.</param>
internal sealed class PlaceReader(
    TableColumn east,
    TableColumn north,
    Func<int, (double? East, double? North)> read,
    string description
)
{
    private const double AisNoLatitude = 91;

    /// <summary>Receivers write 0°, 0° when they have no fix. It is a place only for a track that is near, or that runs along the equator or the meridian.</summary>
    private readonly bool _isNearZero =
        IsAlongAxis(east) || IsAlongAxis(north) || (IsNearZero(east) && IsNearZero(north));

    public TableColumn East => east;

    public TableColumn North => north;

    public bool IsPlanar { get; init; }

    /// <summary>The column that has the UTM zone of x and y, or null.</summary>
    public TableColumn? Zones { get; init; }

    /// <summary>The position of a fix, for which latitude 0 and longitude 0 mostly mean that there is none.</summary>
    public Location Read(int row)
    {
        Location location = ReadAnywhere(row);
        bool meansNoFix = location is { Problem: null, Coordinates: (0, 0) } && !IsPlanar && !_isNearZero;
        return meansNoFix
            ? Location.Unusable(new("no position (receivers give latitude 0 and longitude 0 when they have none)"))
            : location;
    }

    public Location ReadAnywhere(int row)
    {
        (double? East, double? North) coordinates = read(row);
        if (coordinates is not (double x, double y))
        {
            return Location.Unusable(ProblemOf(coordinates.North is null ? north : east, row));
        }

        if (!IsPlanar && y == AisNoLatitude)
        {
            return Location.Unusable(new("no position (AIS gives latitude 91 and longitude 181 when it has none)"));
        }

        try
        {
            return new Location(IsPlanar ? Position.Planar(x, y) : Position.Geographic(y, x), (x, y));
        }
        catch (InvalidInputException outOfRange)
        {
            return Location.Unusable(new(outOfRange.Message));
        }
    }

    public override string ToString() => description;

    private static bool IsNearZero(TableColumn column)
    {
        double[] others = Array.FindAll(column.Numbers, degrees => degrees != 0);
        return 2 * others.Count(degrees => Math.Abs(degrees) <= 1) > others.Length;
    }

    private static bool IsAlongAxis(TableColumn column) =>
        column.Numbers.Length == column.Sample.Length && column.Numbers.All(degrees => degrees is 0 or AisNoLatitude);

    private InputProblem ProblemOf(TableColumn column, int row)
    {
        string cause = Degrees.Read(column[row]) switch
        {
            _ when east == north => "is not a pair of coordinates",
            null => "is not a number",
            _ => "does not go with its hemisphere or its minutes",
        };
        return column.IsMissing(row)
            ? new("no position")
            : column.ProblemAt(row, $"'{Excerpt.Of(column[row])}' {cause}");
    }
}
