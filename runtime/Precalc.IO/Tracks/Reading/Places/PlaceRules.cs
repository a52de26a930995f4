using System.Text.RegularExpressions;
using Precalc.IO.Columns;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Places;

/// <summary>Finds the positions of a table. Each rule knows one layout, and the first rule that gives a reader wins.</summary>
/// <remarks>Degrees come before x and y, unless the caller named one of those.</remarks>
internal sealed partial class PlaceRules(ColumnFinder finder)
{
    private readonly bool _wantsPlane = finder.IsSettled(Roles.X) || finder.IsSettled(Roles.Y);
    private readonly bool _wantsDegrees = finder.IsSettled(Roles.Latitude) || finder.IsSettled(Roles.Longitude);

    /// <summary>Whether the names alone promise both coordinates.</summary>
    public static bool MayBeIn(ColumnFinder finder) =>
        (finder.MayHave(Roles.Latitude) && finder.MayHave(Roles.Longitude))
        || (finder.MayHave(Roles.X) && finder.MayHave(Roles.Y))
        || finder.Candidates(Roles.Position).Any(candidate => candidate.Rank < Role.Close);

    public PlaceReader Find() =>
        TwoAngles() ?? OnPlane() ?? OneCell() ?? InDegrees(Take(Roles.Longitude), Take(Roles.Latitude));

    private static PlaceReader InDegrees(TableColumn east, TableColumn north)
    {
        var latitude = new AngleColumn(north, Roles.OfLatitude);
        var longitude = new AngleColumn(east, Roles.OfLongitude);
        AngleColumn.Form form = new[] { latitude.SuggestedForm, longitude.SuggestedForm }.Max();
        string unit = form switch
        {
            AngleColumn.Form.Semicircles => "semicircles",
            AngleColumn.Form.MinutesRunOn => "degrees and minutes (ddmm.mm)",
            _ => "degrees",
        };
        return new(
            east,
            north,
            row => (longitude.Read(row, form), latitude.Read(row, form)),
            $"latitude {latitude} and longitude {longitude} in {unit}"
        );
    }

    private PlaceReader? TwoAngles()
    {
        TableColumn? latitude = finder.Find(Roles.Latitude);
        TableColumn? longitude = finder.Find(Roles.Longitude);
        bool areTwo = latitude is not null && longitude is not null && latitude != longitude;
        return areTwo && !_wantsPlane ? InDegrees(Take(Roles.Longitude), Take(Roles.Latitude)) : null;
    }

    private PlaceReader? OnPlane()
    {
        bool hasBoth = ByContentsOrName(Roles.X) is not null && ByContentsOrName(Roles.Y) is not null;
        if (!_wantsPlane && (_wantsDegrees || !hasBoth))
        {
            return null;
        }

        (TableColumn x, TableColumn y) = (Take(Roles.X), Take(Roles.Y));
        if (x.Name.Has("deg", "degrees", "wgs", "dd") && !_wantsPlane)
        {
            return InDegrees(x, y);
        }

        return new(
            x,
            y,
            row => (x.MetresAt(row), y.MetresAt(row)),
            $"x {x} in {x.LengthUnit.Name}; y {y} in {y.LengthUnit.Name}"
        )
        {
            IsPlanar = true,
            Zones = finder.Take(Roles.UtmZone),
        };
    }

    private PlaceReader? OneCell()
    {
        TableColumn? column = _wantsDegrees
            ? finder.Named(Roles.Latitude) ?? finder.Named(Roles.Longitude)
            : finder.Find(Roles.Position);
        if (column is null || !Roles.Position.Holds(column))
        {
            return null;
        }

        finder.Give(column, Roles.Position);
        bool isLongitudeFirst = HasLongitudeFirst(column);
        string order = isLongitudeFirst ? "longitude and latitude" : "latitude and longitude";
        return new(column, column, Read, $"{order} {column} in degrees");

        (double? East, double? North) Read(int row)
        {
            CoordinatePair? pair = CoordinatePair.Read(column[row]);
            return pair?.IsLongitudeFirst ?? isLongitudeFirst
                ? (pair?.First, pair?.Second)
                : (pair?.Second, pair?.First);
        }
    }

    /// <summary>People write the latitude first, and programs often do not. The cells or the column's name may tell.</summary>
    private bool HasLongitudeFirst(TableColumn column)
    {
        if (
            NamesLongitudeFirst().IsMatch(column.Name.Key)
            || column.IsMostly(cell =>
                CoordinatePair.Read(cell) is { IsLongitudeFirst: true } or { First: < -90 or > 90 }
            )
        )
        {
            return true;
        }

        bool showsLatitudeFirst =
            column.Name.Key.Contains("lat", StringComparison.Ordinal)
            || column.IsMostly(cell => CoordinatePair.Read(cell) is { Second: < -90 or > 90 });
        if (showsLatitudeFirst || !column.IsMostly(cell => cell.StartsWith('[')))
        {
            return false;
        }

        finder.Findings.Warn(
            $"The pairs in {column} are read with the longitude first, as GeoJSON has them.",
            $"If the latitude is first, call the column 'latlon'."
        );
        return true;
    }

    /// <summary>With no usable cell anywhere, the name decides, and each row then tells its problem.</summary>
    private TableColumn? ByContentsOrName(Role role) =>
        finder.Find(role) ?? finder.Find(role, column => role.RankOf(column.Name) < Role.Loose);

    private TableColumn Take(Role role) =>
        ByContentsOrName(role) is TableColumn column ? finder.Give(column, role) : finder.Missing(role);

    [GeneratedRegex("(lon|lng).*lat")]
    private static partial Regex NamesLongitudeFirst();
}
