namespace Precalc.Tracking.Objects;

/// <summary>Tells the course of an object from a course that the false fixes of other objects have drawn.</summary>
/// <remarks>
/// A false fix at some distance from its object comes within a miss of a forecast with a chance of about (miss / distance)².
/// Each fix of that object is one try, and the search was free to choose both ends of a step, so the tries count twice.
/// A step earns up to a point if that chance is small, and loses points if it is not.
/// A course needs more points in a longer file, because chance gives longer runs there.
/// </remarks>
internal sealed class ObjectTest(Fix[] fixes)
{
    /// <summary>Two or three false fixes in a row often agree, so the jump to them must lose more than they earn.</summary>
    private const double MostPointsLost = 3.5;

    /// <summary>About 3 among 40 fixes, 5 among 100, and 12 among 20,000.</summary>
    private readonly double _pointsNeeded = Math.Min(1 + (0.04 * fixes.Length), 1.2 * Math.Log(1 + fixes.Length));

    /// <summary>Two fixes cannot show a heading, and count only where there are hardly any more.</summary>
    private readonly int _fewestFixes = fixes.Length < 10 ? 2 : 3;

    /// <summary>Each course is tested against the longer ones that have passed. The longest always passes.</summary>
    public List<Course> Passing(IEnumerable<Course> courses)
    {
        List<Course> objects = [];
        foreach (Course course in courses.OrderByDescending(course => course.Count))
        {
            if (objects.Count == 0 || IsObject(course, objects))
            {
                objects.Add(course);
            }
        }

        return objects;
    }

    private bool IsObject(Course course, List<Course> sources) =>
        course.Count >= _fewestFixes
        && PointsOf(course, sources) > _pointsNeeded
        && !sources.Any(source => IsEcho(course, source));

    private double PointsOf(Course course, List<Course> sources)
    {
        double points = 1;
        var forecast = new Forecast(fixes[course.First]);
        foreach ((int from, int to) in course.Indexes.Zip(course.Indexes.Skip(1)))
        {
            double miss = forecast.Miss(fixes[to]);
            double chance = sources.Select(source => ChanceOfFalse(source, from, to, miss)).Max();
            points += Math.Clamp(-Math.Log(chance), -MostPointsLost, 1);
            forecast.Add(fixes[to]);
        }

        return points;
    }

    private double ChanceOfFalse(Course source, int from, int to, double miss)
    {
        int tries = source.CountBefore(to) - source.CountBefore(from);
        if (tries == 0)
        {
            return 0;
        }

        Fix latest = fixes[source.Around(to).Before!.Value];
        double distance = latest.Position.DistanceTo(fixes[to].Position) + Forecast.JitterOf(latest, fixes[to]);
        return Math.Pow(tries * miss / distance, 2);
    }

    /// <summary>
    /// A fault that always shifts a fix by the same amount, such as a wrong digit, draws a course as smooth as a true one. It
    /// shows in that its fixes are few, keep their distance from another object, and come in the place of that object's own.
    /// </summary>
    private bool IsEcho(Course course, Course source)
    {
        const int FixesOfSourceForEach = 4;
        const double SpreadOfDistance = 0.1;
        const double ShareThatMustFit = 0.8;
        if (source.CountBefore(course.Last) - source.CountBefore(course.First) < FixesOfSourceForEach * course.Count)
        {
            return false;
        }

        TimeSpan usualGap = source.UsualGap(fixes);
        double[] distances = [.. course.Indexes.Select(DistanceIfInHole).OfType<double>().Order()];
        double usual = distances.ElementAtOrDefault(distances.Length / 2);
        return distances.Count(distance => Math.Abs(distance - usual) <= SpreadOfDistance * usual)
            >= ShareThatMustFit * course.Count;

        // One to four missing reports make a hole. In a longer silence, the fix has taken no report's place.
        double? DistanceIfInHole(int fix) =>
            source.Around(fix) is (int before, int after)
            && (fixes[after].Time - fixes[before].Time) / usualGap is > 1.5 and < 5.5
                ? (
                    fixes[before].Position.DistanceTo(fixes[fix].Position)
                    + fixes[after].Position.DistanceTo(fixes[fix].Position)
                ) / 2
                : null;
    }
}
