using System.Globalization;
using Precalc.Tracking.Fixes;

namespace Precalc.Tracking;

/// <summary>A place on the Earth, taken as a sphere, or on a plane.</summary>
public readonly record struct Position
{
    private const double EarthRadius = 6_371_008.8;
    private const double LargestPlanar = 1e12;

    private Position(double x, double y, double z, bool isGeographic)
    {
        X = x;
        Y = y;
        Z = z;
        IsGeographic = isGeographic;
    }

    /// <summary>Metres in space, where a straight line is quick to measure and has no date line.</summary>
    internal double X { get; }

    internal double Y { get; }

    internal double Z { get; }

    internal bool IsGeographic { get; }

    internal Offset InSpace => new(X, Y, Z);

    /// <summary>A place by degrees north and east. Longitudes may run from −180 to 180 or from 0 to 360.</summary>
    /// <exception cref="InvalidInputException">A coordinate is out of range.</exception>
    public static Position Geographic(double latitude, double longitude)
    {
        if (latitude is not (>= -90 and <= 90) || longitude is not (>= -180 and <= 360))
        {
            throw new InvalidInputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Latitude {latitude} with longitude {longitude} is no place: they run from -90 to 90, and from -180 to 360."
                )
            );
        }

        double within180 = longitude > 180 ? longitude - 360 : longitude;
        (double sinLatitude, double cosLatitude) = double.SinCosPi(latitude / 180);
        (double sinLongitude, double cosLongitude) = double.SinCosPi(within180 / 180);
        double fromAxis = EarthRadius * cosLatitude;
        return new Position(
            fromAxis * cosLongitude,
            fromAxis * sinLongitude,
            EarthRadius * sinLatitude,
            isGeographic: true
        );
    }

    /// <summary>A place by metres on a plane.</summary>
    /// <exception cref="InvalidInputException">A coordinate is NaN or beyond ±1e12.</exception>
    public static Position Planar(double x, double y)
    {
        bool isInRange = Math.Abs(x) <= LargestPlanar && Math.Abs(y) <= LargestPlanar;
        if (!isInRange)
        {
            throw new InvalidInputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"x {x} with y {y} is no place: they must be within 1e12 metres of 0."
                )
            );
        }

        return new Position(x, y, 0, isGeographic: false);
    }

    /// <summary>The distance in metres, along the surface.</summary>
    /// <exception cref="InvalidInputException">One position is geographic and the other planar.</exception>
    public double DistanceTo(Position other)
    {
        CheckSameKind(other);
        return DistanceOf(X - other.X, Y - other.Y, Z - other.Z);
    }

    internal void CheckSameKind(Position other)
    {
        if (IsGeographic != other.IsGeographic)
        {
            throw new InvalidInputException(
                "A track cannot mix geographic and planar positions, and its sensors must have the same kind of position."
            );
        }
    }

    /// <summary>A place of the same kind as this, at a point in space or on the surface above it.</summary>
    internal Position MovedTo(Offset point)
    {
        Offset onSurface = IsGeographic && point.Length > 0 ? EarthRadius / point.Length * point : point;
        return new Position(onSurface.X, onSurface.Y, onSurface.Z, IsGeographic);
    }

    /// <summary>The place that has the median of each coordinate.</summary>
    internal static Position MedianOf(Position[] places)
    {
        return places[0].MovedTo(new Offset(Median(at => at.X), Median(at => at.Y), Median(at => at.Z)));

        double Median(Converter<Position, double> coordinate)
        {
            double[] values = Array.ConvertAll(places, coordinate);
            Array.Sort(values);
            return values[values.Length / 2];
        }
    }

    /// <summary>The place nearest to this on the shortest way between two others.</summary>
    internal Position NearestOnStep(Position from, Position to)
    {
        Offset start = from.InSpace;
        Offset step = to.InSpace - start;
        double share = IsGeographic ? ShareOnSphere(start, step) : (InSpace - start).Dot(step) / step.Dot(step);
        return double.IsNaN(share) ? from : MovedTo(start + (Math.Clamp(share, 0, 1) * step));
    }

    /// <summary>The distance along the surface to a place that is offset by so much in space.</summary>
    internal double DistanceOf(double dx, double dy, double dz)
    {
        double chord = Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz));
        return IsGeographic ? 2 * EarthRadius * Math.Asin(Math.Min(1, chord / (2 * EarthRadius))) : chord;
    }

    /// <summary>
    /// In the plane of the step's great circle, this place is a · start + b · step. So seen from the Earth's centre it lies
    /// b / a of the way along the chord. NaN if it is on the far side.
    /// </summary>
    private double ShareOnSphere(Offset start, Offset step)
    {
        double a = (InSpace.Dot(start) * step.Dot(step)) - (InSpace.Dot(step) * start.Dot(step));
        double b = (InSpace.Dot(step) * start.Dot(start)) - (InSpace.Dot(start) * start.Dot(step));
        return a > 0 ? b / a : double.NaN;
    }
}
