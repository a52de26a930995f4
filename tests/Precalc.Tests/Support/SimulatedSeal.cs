namespace Precalc.Tests;

/// <summary>An Argos fix in planar metres, with the error ellipse that it reports and its true distance from the animal.</summary>
internal sealed record SimulatedFix(
    DateTime Time,
    double East,
    double North,
    char Class,
    double Major,
    double Minor,
    double Orientation,
    double TrueError
);

/// <summary>A seal that rests or swims at up to 1.2 m/s, seen through heavy-tailed errors. The ellipse model was tuned on these.</summary>
internal static class SimulatedSeal
{
    private static readonly (char Class, double Share, double MedianMajor)[] Classes =
    [
        ('3', 0.04, 400),
        ('2', 0.07, 900),
        ('1', 0.1, 2000),
        ('0', 0.08, 6000),
        ('A', 0.24, 2500),
        ('B', 0.45, 5000),
        ('Z', 0.02, 15000),
    ];

    public static IEnumerable<SimulatedFix> Track(int count, int seed)
    {
        var random = new Random(seed);
        (DateTime time, double east, double north, double heading, double speed) = (
            new(2024, 6, 1, 0, 0, 0, DateTimeKind.Utc),
            0,
            0,
            0,
            0
        );
        for (int i = 0; i < count; i++)
        {
            double seconds = Math.Round(1500 * Math.Exp(1.2 * Normal()));
            speed = random.NextDouble() > seconds / 20_000 ? speed : random.Next(2) * 1.2 * random.NextDouble();
            heading += Normal() * Math.Sqrt(seconds / 10_000);
            (time, east, north) = (
                time.AddSeconds(seconds),
                east + (speed * seconds * Math.Sin(heading)),
                north + (speed * seconds * Math.Cos(heading))
            );

            double pick = random.NextDouble();
            (char quality, _, double median) = Classes.FirstOrDefault(entry => (pick -= entry.Share) < 0, Classes[^1]);
            double major = median * Math.Exp(0.9 * Normal()),
                minor = major * Math.Min(1, 0.1 * Math.Exp(Normal())),
                angle = (90 + (25 * Normal())) * Math.PI / 180;

            // Student's t with 3 degrees of freedom, an error that the ellipse does not report, and a rare wild fix.
            double tail = Math.Sqrt(1.5 / Enumerable.Range(0, 3).Sum(_ => Math.Pow(Normal(), 2)));
            double along = tail * major * Normal(),
                across = tail * minor * Normal(),
                unreported = tail * median / 3 * (random.Next(100) == 0 ? 30 : 1);
            double dx = (along * Math.Sin(angle)) + (across * Math.Cos(angle)) + (unreported * Normal());
            double dy = (along * Math.Cos(angle)) - (across * Math.Sin(angle)) + (unreported * Normal());
            yield return new SimulatedFix(
                time,
                east + dx,
                north + dy,
                quality,
                major,
                minor,
                angle * 180 / Math.PI,
                double.Hypot(dx, dy)
            );
        }

        double Normal() =>
            Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
    }
}
