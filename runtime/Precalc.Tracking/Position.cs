using System.Globalization;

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
            throw new InvalidInputException("A track cannot mix geographic and planar positions.");
        }
    }

    /// <summary>The distance along the surface to a place that is offset by so much in space.</summary>
    internal double DistanceOf(double dx, double dy, double dz)
    {
        double chord = Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz));
        return IsGeographic ? 2 * EarthRadius * Math.Asin(Math.Min(1, chord / (2 * EarthRadius))) : chord;
    }
}
