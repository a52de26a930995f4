using Precalc.IO.Tables;
using Precalc.IO.Text;
using Precalc.IO.Tracks.Reading.Columns;

namespace Precalc.IO.Tracks.Reading.Places;

/// <summary>The latitude or the longitude of each row, with any columns for its minutes, seconds and hemisphere.</summary>
internal sealed class AngleColumn
{
    private readonly Axis _axis;
    private readonly TableColumn? _hemisphere;
    private readonly TableColumn[] _fractions;

    /// <summary>As in Longitude (W).</summary>
    private readonly bool _isNamedNegative;

    public AngleColumn(TableColumn column, ColumnRole role, ColumnFinder finder)
    {
        Column = column;
        _axis = role == ColumnRole.Latitude ? Axis.Latitude : Axis.Longitude;
        _isNamedNegative = column.Name.Has(_axis.Negative) && !column.Name.Has(_axis.Positive);
        _hemisphere = Array.Find(finder.All, IsHemisphere);

        bool isWholeDegrees = column.IsNumbers && column.Numbers.All(double.IsInteger);
        TableColumn? minutes = isWholeDegrees ? Companion(finder, place: 1, "min", "mins", "minute", "minutes") : null;
        TableColumn? seconds = minutes is null ? null : Companion(finder, place: 2, "sec", "secs", "second", "seconds");
        _fractions = [.. new[] { minutes, seconds }.OfType<TableColumn>()];
    }

    public TableColumn Column { get; }

    /// <summary>Whether 4807.038 is 48° 7.038′, as in NMEA.</summary>
    public bool RunsMinutesOn { get; set; }

    /// <summary>Only a hemisphere tells that form from numbers that are simply out of range.</summary>
    public bool SuggestsMinutesRunOn =>
        Column.IsMostly(cell =>
            Degrees.Read(cell) is Degrees angle
            && angle.Size > _axis.Most
            && (angle.Hemisphere is not null || _hemisphere is not null)
        );

    public static bool HasAngles(TableColumn column) => column.Sample.Any(cell => Degrees.Read(cell) is not null);

    /// <summary>Null if it is no angle, or its sign and its hemisphere disagree.</summary>
    public double? Read(Row row)
    {
        if (Degrees.Read(row[Column.Index]) is not Degrees angle || SizeOf(angle, row) is not double size)
        {
            return null;
        }

        char? hemisphere = angle.Hemisphere ?? HemisphereOf(row);
        if (hemisphere is null)
        {
            return angle.HasMinus || _isNamedNegative ? -size : size;
        }

        if (char.ToLowerInvariant(hemisphere.Value) == _axis.Negative[0][0])
        {
            return -size;
        }

        return char.ToLowerInvariant(hemisphere.Value) == _axis.Positive[0][0] && !angle.HasMinus ? size : null;
    }

    public override string ToString()
    {
        string columns = string.Join(" + ", _fractions.Prepend(Column).Append(_hemisphere).OfType<TableColumn>());
        return _isNamedNegative ? $"{columns} ({_axis.Negative[1]})" : columns;
    }

    private char? HemisphereOf(Row row) =>
        _hemisphere is null || MissingValue.Matches(row[_hemisphere.Index]) ? null : row[_hemisphere.Index].Trim()[0];

    private double? SizeOf(Degrees angle, Row row)
    {
        if (RunsMinutesOn)
        {
            return Degrees.Sum(Math.Floor(angle.Size / 100), angle.Size % 100);
        }

        Span<double> parts = stackalloc double[1 + _fractions.Length];
        parts[0] = angle.Size;
        for (int i = 0; i < _fractions.Length; i++)
        {
            parts[i + 1] = NumberText.TryRead(row[_fractions[i].Index], out double part) ? part : double.NaN;
        }

        return Degrees.Sum(parts);
    }

    private bool IsHemisphere(TableColumn other)
    {
        ColumnName name = other.Name;
        bool saysSo =
            name.Has(_axis.Words)
            || name.Has("hemisphere", "hem")
            || name.Has(_axis.Positive)
            || name.Has(_axis.Negative)
            || _axis.Words.Contains(name.Key);
        bool isUnnamedNeighbour =
            Math.Abs(other.Index - Column.Index) == 1
            && name.Core is "" or "dir" or "direction" or "ref" or "indicator";
        return (saysSo || isUnnamedNeighbour) && other.HasOnly([.. _axis.Positive, .. _axis.Negative]);
    }

    /// <summary>One named like lat_min, or named like min and standing right after the degrees.</summary>
    private TableColumn? Companion(ColumnFinder finder, int place, params string[] words) =>
        Array.Find(finder.All, other =>
            _axis.Words.Any(axis => words.Any(word => other.Name.Key == axis + word))
            || (other.Index == Column.Index + place && other.Name.Has(words))
        );

    private sealed record Axis(string[] Words, string[] Positive, string[] Negative, double Most)
    {
        public static readonly Axis Latitude = new(["lat", "latitude", "ns"], ["n", "north"], ["s", "south"], 90);
        public static readonly Axis Longitude = new(
            ["lon", "long", "lng", "longitude", "ew", "we"],
            ["e", "east"],
            ["w", "west"],
            360
        );
    }
}
