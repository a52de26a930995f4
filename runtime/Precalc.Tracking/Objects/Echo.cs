namespace Precalc.Tracking.Objects;

/// <summary>
/// A fault that always shifts a fix by the same amount, such as a wrong digit, draws a course as smooth as a true one. It shows
/// in that its fixes are few, keep their distance from another object, and come in the place of that object's own.
/// </summary>
internal static class Echo
{
    private const int FixesOfSourceForEach = 4;
    private const double ShareThatMustFit = 0.8;

    /// <summary>In usual steps. One report that is missing makes a step of two.</summary>
    private const double ShortestHole = 1.5;

    private const double SpreadOfDistance = 0.1;

    public static bool IsOf(int[] source, int[] course, Fix[] fixes, TimeSpan usualStepOfSource)
    {
        int[] nextOfSource = Array.ConvertAll(course, fix => ~Array.BinarySearch(source, fix));
        if (nextOfSource[^1] - nextOfSource[0] < FixesOfSourceForEach * course.Length)
        {
            return false;
        }

        double[] distances = [.. course.Zip(nextOfSource, DistanceIfInHole).OfType<double>().Order()];
        double usual = distances.ElementAtOrDefault(distances.Length / 2);
        return distances.Count(distance => Math.Abs(distance - usual) <= SpreadOfDistance * usual)
            >= ShareThatMustFit * course.Length;

        double? DistanceIfInHole(int fix, int next)
        {
            if (next == 0 || next == source.Length)
            {
                return null;
            }

            Fix before = fixes[source[next - 1]];
            Fix after = fixes[source[next]];
            bool isInHole = after.Time - before.Time > ShortestHole * usualStepOfSource;
            return isInHole
                ? (before.Position.DistanceTo(fixes[fix].Position) + after.Position.DistanceTo(fixes[fix].Position)) / 2
                : null;
        }
    }
}
