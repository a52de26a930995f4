using Precalc.IO;
using Precalc.Tracking;

namespace Precalc.Benchmarks.Rivals;

/// <summary>What people write for themselves to clean a track, or to part several. Each takes the rows of one id in time order.</summary>
internal static class SimpleTrackers
{
    private const double GateMetres = 100;
    private const double WeightOfLatestStep = 0.3;
    private const double MetresPerDegree = 111_195;

    /// <summary>Keeps a fix if the last kept fix reaches it at the highest speed.</summary>
    public static IEnumerable<TrackRow> ForwardFilter(TrackRow[] rows, double maxSpeed)
    {
        Fix last = rows[0].Fix.Value;
        foreach (TrackRow row in rows)
        {
            Fix fix = row.Fix.Value;
            if (last.Position.DistanceTo(fix.Position) <= maxSpeed * (fix.Time - last.Time).TotalSeconds)
            {
                last = fix;
                yield return row;
            }
        }
    }

    /// <summary>
    /// Gives each fix to the nearest prediction at a smoothed velocity, measured in gates of 100 m plus a slack times the gap.
    /// While objects are to spare, a fix that is in no gate starts one.
    /// </summary>
    public static int[] NearestNeighbour(TrackRow[] rows, bool isPlanar, int mostObjects, double slackMetresPerSecond)
    {
        double northScale = isPlanar ? 1 : MetresPerDegree;
        double eastScale = isPlanar
            ? 1
            : MetresPerDegree * double.CosPi(rows.Average(row => row.Coordinates.Value.North) / 180);
        List<Motion> objects = [];
        return Array.ConvertAll(rows, row =>
        {
            (double east, double north) = row.Coordinates.Value;
            var fix = new Motion(row.Fix.Value.Time, eastScale * east, northScale * north);
            double GatesTo(Motion motion) =>
                motion.Miss(fix) / (GateMetres + (slackMetresPerSecond * motion.SecondsTo(fix)));
            if (objects.Count < mostObjects && objects.All(motion => GatesTo(motion) > 1))
            {
                objects.Add(fix);
                return objects.Count;
            }

            int nearest = objects.Index().MinBy(motion => GatesTo(motion.Item)).Index;
            objects[nearest] = objects[nearest].MovedTo(fix);
            return nearest + 1;
        });
    }

    private sealed record Motion(DateTimeOffset Time, double X, double Y, double SpeedX = 0, double SpeedY = 0)
    {
        public double SecondsTo(Motion fix) => (fix.Time - Time).TotalSeconds;

        public double Miss(Motion fix) =>
            double.Hypot(X + (SpeedX * SecondsTo(fix)) - fix.X, Y + (SpeedY * SecondsTo(fix)) - fix.Y);

        public Motion MovedTo(Motion fix) =>
            SecondsTo(fix) is > 0 and var seconds
                ? fix with
                {
                    SpeedX = double.Lerp(SpeedX, (fix.X - X) / seconds, WeightOfLatestStep),
                    SpeedY = double.Lerp(SpeedY, (fix.Y - Y) / seconds, WeightOfLatestStep),
                }
                : fix with
                {
                    SpeedX = SpeedX,
                    SpeedY = SpeedY,
                };
    }
}
