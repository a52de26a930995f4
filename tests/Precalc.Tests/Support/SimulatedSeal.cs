using Precalc.Tracking;

namespace Precalc.Tests.Support;

/// <summary>An Argos fix in planar metres, and its true distance from the animal.</summary>
internal sealed record SimulatedFix(DateTime Time, double East, double North, char Class, double TrueError)
{
    /// <summary>With the credibility and the error of its class.</summary>
    public Fix ToFix()
    {
        (double credibility, double error) = ArgosClass.Quality($"{Class}").Value;
        return new Fix(Time, Position.Planar(East, North), credibility, error);
    }
}

/// <summary>A seal that rests or swims at up to 1.2 m/s, seen through heavy-tailed errors.</summary>
internal sealed class SimulatedSeal(int seed)
{
    private const double TopSpeed = 1.2;

    private static readonly ErrorClass[] Classes =
    [
        new('3', 0.04, 400),
        new('2', 0.07, 900),
        new('1', 0.1, 2000),
        new('0', 0.08, 6000),
        new('A', 0.24, 2500),
        new('B', 0.45, 5000),
        new('Z', 0.02, 15000),
    ];

    private readonly Random _random = new(seed);
    private DateTime _time = new(2024, 6, 1, 0, 0, 0, DateTimeKind.Utc);
    private double _east;
    private double _north;
    private double _heading;
    private double _speed;

    public static SimulatedFix[] Track(int count, int seed)
    {
        var seal = new SimulatedSeal(seed);
        return [.. Enumerable.Range(0, count).Select(_ => seal.NextFix())];
    }

    private SimulatedFix NextFix()
    {
        Move(seconds: Math.Round(1500 * Math.Exp(1.2 * Normal())));
        ErrorClass quality = DrawClass();
        (double east, double north) = DrawError(quality.MedianMajorAxis);
        return new SimulatedFix(_time, _east + east, _north + north, quality.Name, double.Hypot(east, north));
    }

    private void Move(double seconds)
    {
        bool changesPace = _random.NextDouble() <= seconds / 20_000;
        if (changesPace)
        {
            // Half of the time it rests.
            _speed = _random.Next(2) * TopSpeed * _random.NextDouble();
        }

        _heading += Normal() * Math.Sqrt(seconds / 10_000);
        _time = _time.AddSeconds(seconds);
        _east += _speed * seconds * Math.Sin(_heading);
        _north += _speed * seconds * Math.Cos(_heading);
    }

    private ErrorClass DrawClass()
    {
        double pick = _random.NextDouble();
        foreach (ErrorClass candidate in Classes)
        {
            pick -= candidate.Share;
            if (pick < 0)
            {
                return candidate;
            }
        }

        return Classes[^1];
    }

    /// <summary>
    /// An error along a thin ellipse that lies about east to west, and a round one beside it, which is rarely wild.
    /// </summary>
    private (double East, double North) DrawError(double medianMajorAxis)
    {
        double major = medianMajorAxis * Math.Exp(0.9 * Normal());
        double minor = major * Math.Min(1, 0.1 * Math.Exp(Normal()));
        double angle = (90 + (25 * Normal())) * Math.PI / 180;

        // This factor makes the errors Student's t with 3 degrees of freedom.
        double tail = Math.Sqrt(1.5 / Enumerable.Range(0, 3).Sum(_ => Math.Pow(Normal(), 2)));
        double along = tail * major * Normal();
        double across = tail * minor * Normal();
        double round = tail * medianMajorAxis / 3 * (_random.Next(100) == 0 ? 30 : 1);
        double east = (along * Math.Sin(angle)) + (across * Math.Cos(angle)) + (round * Normal());
        double north = (along * Math.Cos(angle)) - (across * Math.Sin(angle)) + (round * Normal());
        return (east, north);
    }

    private double Normal() =>
        Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(2 * Math.PI * _random.NextDouble());

    private sealed record ErrorClass(char Name, double Share, double MedianMajorAxis);
}
