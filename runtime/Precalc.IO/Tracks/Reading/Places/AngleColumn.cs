using Precalc.IO.Columns;
using Precalc.IO.Text;

namespace Precalc.IO.Tracks.Reading.Places;

/// <summary>The latitude or the longitude of each row, with any columns for its minutes, seconds and hemisphere.</summary>
internal sealed class AngleColumn
{
    private const double FullTurn = 360;
    private const double SemicirclesPerDegree = (1L << 32) / FullTurn;

    private readonly TableColumn _column;
    private readonly AngleParts _axis;
    private readonly TableColumn? _hemisphere;
    private readonly TableColumn[] _fractions;

    /// <summary>As in Longitude (W).</summary>
    private readonly bool _isNamedNegative;

    public AngleColumn(TableColumn column, AngleParts axis)
    {
        ColumnFinder finder = column.Table;
        _column = column;
        _axis = axis;
        _isNamedNegative = column.Name.Has(axis.Negative) && !column.Name.Has(axis.Positive);

        // Both angles read one quadrant, so it stays free.
        _hemisphere = finder.Take(axis.Hemisphere) ?? finder.Find(Roles.Quadrant);
        TableColumn? minutes = column.IsWholeNumbers ? finder.Take(axis.Minutes) : null;
        TableColumn? seconds = minutes is null ? null : finder.Take(axis.Seconds);
        _fractions = [.. new[] { minutes, seconds }.OfType<TableColumn>()];
    }

    /// <summary>What a number counts. Both angles of a file have one form.</summary>
    public enum Form
    {
        Degrees,

        /// <summary>4807.038 is 48° 7.038′, as in NMEA.</summary>
        MinutesRunOn,

        /// <summary>2³¹ is 180°, as in FIT.</summary>
        Semicircles,
    }

    /// <summary>Only a name or a hemisphere tells another form from numbers that are simply out of range.</summary>
    public Form SuggestedForm
    {
        get
        {
            bool isNamedAsInFit =
                _column.Name.Words is [.., "position", "lat" or "long"] or ["positionlat" or "positionlong"];
            bool hasLargeCounts = _column.IsWholeNumbers && _column.Numbers.Any(number => Math.Abs(number) > FullTurn);
            if (hasLargeCounts && (isNamedAsInFit || _column.Name.Has("semicircles")))
            {
                return Form.Semicircles;
            }

            double most = _axis == Roles.OfLatitude ? FullTurn / 4 : FullTurn;
            bool runsOn = _column.IsMostly(cell =>
                Degrees.Read(cell) is Degrees angle
                && angle.Size > most
                && (angle.Hemisphere is not null || _hemisphere is not null)
            );
            return runsOn ? Form.MinutesRunOn : Form.Degrees;
        }
    }

    /// <summary>Null if it is no angle, or its sign and its hemisphere disagree.</summary>
    public double? Read(int row, Form form)
    {
        if (Degrees.Read(_column[row]) is not Degrees angle || SizeOf(angle.Size, form, row) is not double size)
        {
            return null;
        }

        if ((angle.Hemisphere ?? HemisphereOf(row)) is not char letter)
        {
            return angle.HasMinus || _isNamedNegative ? -size : size;
        }

        if (char.ToLowerInvariant(letter) == _axis.Negative[0][0])
        {
            return -size;
        }

        return char.ToLowerInvariant(letter) == _axis.Positive[0][0] && !angle.HasMinus ? size : null;
    }

    public override string ToString()
    {
        string columns = string.Join(" + ", _fractions.Prepend(_column).Append(_hemisphere).OfType<TableColumn>());
        return _isNamedNegative ? $"{columns} ({_axis.Negative[1]})" : columns;
    }

    private char? HemisphereOf(int row)
    {
        if (_hemisphere is null || _hemisphere.IsMissing(row))
        {
            return null;
        }

        // A quadrant, such as SW, has a letter for each axis.
        ReadOnlySpan<char> cell = _hemisphere[row];
        char letter = cell.Length == 2 && _axis == Roles.OfLongitude ? cell[1] : cell[0];

        // O is Ost beside W, but ouest or oeste beside E. Where neither shows, it fits no hemisphere.
        return (char.ToLowerInvariant(letter), _hemisphere.Name.Key) switch
        {
            ('o', [.., 'o', 'w'] or [.., 'w', 'o']) => 'e',
            ('o', [.., 'o', 'e'] or [.., 'e', 'o']) => 'w',
            _ => letter,
        };
    }

    private double? SizeOf(double number, Form form, int row)
    {
        if (form != Form.Degrees)
        {
            return form == Form.Semicircles
                ? number / SemicirclesPerDegree
                : Degrees.Sum(Math.Floor(number / 100), number % 100);
        }

        // As in latitudeE7.
        double unitsPerDegree = _column.Name.Key is [.., 'e', ('5' or '6' or '7') and var digit]
            ? Math.Pow(10, digit - '0')
            : 1;
        Span<double> parts = stackalloc double[1 + _fractions.Length];
        parts[0] = number / unitsPerDegree;
        for (int i = 0; i < _fractions.Length; i++)
        {
            parts[i + 1] = NumberText.Read(_fractions[i][row]) ?? double.NaN;
        }

        return Degrees.Sum(parts);
    }
}
