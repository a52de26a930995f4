namespace Precalc.Tracking.Objects;

/// <summary>Fixes that are taken to be of one object.</summary>
/// <param name="indexes">Their places among all fixes, in order.</param>
/// <param name="longestStep">The longest step that the object is known to have made, in metres.</param>
internal sealed class Course(int[] indexes, double longestStep)
{
    /// <summary>A silence of this many of an object's usual gaps is a long one.</summary>
    public const int GapsInLongSilence = 5;

    public int[] Indexes => indexes;

    public double LongestStep => longestStep;

    public int Count => indexes.Length;

    public int First => indexes[0];

    public int Last => indexes[^1];

    public static Course Of(int[] indexes, Fix[] fixes)
    {
        IEnumerable<double> steps = indexes.Zip(indexes.Skip(1), (from, to) =>
            fixes[from].Position.DistanceTo(fixes[to].Position)
        );
        return new Course(indexes, steps.DefaultIfEmpty().Max());
    }

    /// <summary>How many of its fixes come before a given fix.</summary>
    public int CountBefore(int fix)
    {
        int found = Array.BinarySearch(indexes, fix);
        return found < 0 ? ~found : found;
    }

    /// <summary>Its fixes just before and just after a fix that is not its own.</summary>
    public (int? Before, int? After) Around(int fix)
    {
        int next = CountBefore(fix);
        return (next > 0 ? indexes[next - 1] : null, next < Count ? indexes[next] : null);
    }

    /// <summary>The median time between its fixes.</summary>
    public TimeSpan UsualGap(Fix[] fixes)
    {
        TimeSpan[] gaps = [.. indexes.Zip(indexes.Skip(1), (from, to) => fixes[to].Time - fixes[from].Time).Order()];
        return gaps.ElementAtOrDefault((gaps.Length - 1) / 2);
    }
}
