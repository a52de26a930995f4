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

    /// <summary>As in latitudeE7.</summary>
    private readonly double _unitsPerDegree;

    /// <summary>As in Longitude (W).</summary>
    private readonly bool _isNamedNegative;

    public AngleColumn(TableColumn column, ColumnRole role, ColumnFinder finder)
    {
        Column = column;
        _axis = role == ColumnRole.Latitude ? Axis.Latitude : Axis.Longitude;
        _isNamedNegative = column.Name.Has(_axis.Negative) && !column.Name.Has(_axis.Positive);
        _unitsPerDegree = column.Name.Key is [.., 'e', '5' or '6' or '7'] key ? Math.Pow(10, key[^1] - '0') : 1;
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

    private char? HemisphereOf(Row row)
    {
        if (_hemisphere is null || MissingValue.Matches(row[_hemisphere.Index]))
        {
            return null;
        }

        // A quadrant, such as SW, has a letter for each axis.
        ReadOnlySpan<char> cell = row[_hemisphere.Index].Trim();
        char letter = cell.Length == 2 && _axis == Axis.Longitude ? cell[1] : cell[0];

        // O is Ost beside W, but ouest or oeste beside E. Where neither shows, it fits no hemisphere.
        return (char.ToLowerInvariant(letter), _hemisphere.Name.Key) switch
        {
            ('o', [.., 'o', 'w'] or [.., 'w', 'o']) => 'e',
            ('o', [.., 'o', 'e'] or [.., 'e', 'o']) => 'w',
            _ => letter,
        };
    }

    private double? SizeOf(Degrees angle, Row row)
    {
        if (RunsMinutesOn)
        {
            return Degrees.Sum(Math.Floor(angle.Size / 100), angle.Size % 100);
        }

        Span<double> parts = stackalloc double[1 + _fractions.Length];
        parts[0] = angle.Size / _unitsPerDegree;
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
        if (name.Has("hemisphere", "hemispheres", "hem", "quadrant") && other.HasOnly("ne", "nw", "se", "sw"))
        {
            return true;
        }

        return (saysSo || isUnnamedNeighbour) && other.HasOnly([.. _axis.Positive, .. _axis.Negative, .. _axis.Others]);
    }

    /// <summary>One named like lat_min or LatM, or named like min and standing right after the degrees.</summary>
    private TableColumn? Companion(ColumnFinder finder, int place, params string[] words) =>
        Array.Find(finder.All, other =>
            _axis.Words.Any(axis => words.Append(words[0][..1]).Any(word => other.Name.Key == axis + word))
            || (other.Index == Column.Index + place && other.Name.Has(words))
        );

    private sealed record Axis(string[] Words, string[] Positive, string[] Negative, string[] Others, double Most)
    {
        public static readonly Axis Latitude = new(["lat", "latitude", "ns"], ["n", "north"], ["s", "south"], [], 90);
        public static readonly Axis Longitude = new(
            ["lon", "long", "lng", "longitude", "ew", "we", "ow", "wo", "eo", "oe"],
            ["e", "east"],
            ["w", "west"],
            ["o"],
            360
        );
    }
}
