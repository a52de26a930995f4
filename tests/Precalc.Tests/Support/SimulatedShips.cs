using Precalc.Tracking;

namespace Precalc.Tests.Support;

/// <summary>A report, and the ship that it is of, counted from 1. That is 0 for a false one.</summary>
internal sealed record ShipFix(int Second, double X, double Y, int Ship)
{
    public Fix Fix =>
        new(DateTimeOffset.UnixEpoch.AddSeconds(Second), Position.Planar(X, Y), Credibility: 0.9, ErrorMetres: 50);
}

/// <summary>A ship on a straight course, in planar metres and seconds.</summary>
internal sealed record Ship(double X, double Y, double SpeedX, double SpeedY, IEnumerable<int> Times);

internal static class SimulatedShips
{
    /// <summary>In metres a second. The ships of the tests cruise at 8.</summary>
    public const double MaxSpeed = 9;

    public static IEnumerable<int> EachMinute(int count, int start = 0) =>
        Enumerable.Range(0, count).Select(minute => start + (60 * minute));

    /// <summary>In time order, with errors of up to 15 m. One fix in 30 is false, and lies 8 to 60 km off.</summary>
    public static ShipFix[] Fixes(params Ship[] ships)
    {
        var random = new Random(1);
        return
        [
            .. ships
                .SelectMany((ship, index) => ship.Times.Select(time => Report(ship, index + 1, time)))
                .OrderBy(report => report.Fix.Time),
        ];

        ShipFix Report(Ship ship, int number, int time)
        {
            bool isFalse = random.Next(30) == 0;
            double error = isFalse ? random.Next(8_000, 60_000) : random.Next(15);
            (double sin, double cos) = Math.SinCos(random.NextDouble() * Math.Tau);
            return new ShipFix(
                time,
                ship.X + (ship.SpeedX * time) + (error * cos),
                ship.Y + (ship.SpeedY * time) + (error * sin),
                isFalse ? 0 : number
            );
        }
    }

    public static string ToCsv(ShipFix[] fixes) =>
        "time,x,y,truth\n"
        + string.Concat(
            fixes.Select(report =>
                FormattableString.Invariant($"{report.Fix.Time:s},{report.X:F0},{report.Y:F0},{report.Ship}\n")
            )
        );
}
