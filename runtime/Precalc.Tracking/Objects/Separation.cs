namespace Precalc.Tracking.Objects;

/// <summary>Gives every fix an object, once their courses are known, and finds where two objects might be mixed up.</summary>
internal sealed class Separation(Fix[] fixes, DoubtModel model, Course[] courses)
{
    /// <summary>An object is far the nearest to a fix if it has at most this share of any other's distance.</summary>
    private const double NearShareOfDistance = 0.1;

    /// <summary>The evidence decides between two accounts if one is twice as plausible.</summary>
    private static readonly double DecisiveCost = Math.Log(2);

    private readonly TimeSpan[] _longSilences = Array.ConvertAll(courses, course =>
        Course.GapsInLongSilence * course.UsualGap(fixes)
    );

    private IEnumerable<int> Objects => Enumerable.Range(0, courses.Length);

    public static ObjectAssignment[] Of(
        Fix[] inTimeOrder,
        DoubtModel model,
        int mostObjects,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        var search = new CourseSearch(inTimeOrder, model, mostObjects);
        Course[] courses = mostObjects == 1 ? [] : search.Run(timeLimit, cancellation);
        if (courses.Length <= 1)
        {
            return [.. Enumerable.Repeat(new ObjectAssignment(Number: 1, Rival: null), inTimeOrder.Length)];
        }

        ObjectAssignment[] assignments = new Separation(inTimeOrder, model, courses).Assign(cancellation);
        foreach (int fix in search.ForcedJoins.Where(fix => assignments[fix].Rival is null))
        {
            assignments[fix] = assignments[fix] with { MayBeFurtherObject = true };
        }

        return assignments;
    }

    private ObjectAssignment[] Assign(CancellationToken cancellation)
    {
        var assignments = new ObjectAssignment[fixes.Length];
        for (int fix = 0; fix < fixes.Length; fix++)
        {
            cancellation.ThrowIfCancellationRequested();
            int owner = Array.FindIndex(courses, course => Array.BinarySearch(course.Indexes, fix) >= 0);
            assignments[fix] = new ObjectAssignment(1 + (owner >= 0 ? owner : JudgeOfLeftOver(fix)), Rival: null);
        }

        foreach (int owner in Objects)
        {
            foreach (int other in Objects.Where(other => other != owner))
            {
                cancellation.ThrowIfCancellationRequested();
                MarkRivals(owner, other, assignments);
            }
        }

        return assignments;
    }

    private void MarkRivals(int owner, int other, ObjectAssignment[] assignments)
    {
        foreach (int fix in OpenFixes(owner, other))
        {
            int rival = assignments[fix].Number == 1 + owner ? other : owner;
            assignments[fix] = assignments[fix] with { Rival = 1 + rival };
        }
    }

    /// <summary>
    /// The object that a fix suits best, among those that were reporting at the time, whose course leads right to the fix, or
    /// that are far the nearest. Any other object could not speak against a fix, and would keep the false ones.
    /// </summary>
    private int JudgeOfLeftOver(int fix)
    {
        int[][] neighbours = Array.ConvertAll(courses, course => Neighbours(course.Around(fix)));
        TimeSpan[] timeToNearest = Array.ConvertAll(neighbours, own =>
            own.Min(other => Between(other, fix).Duration())
        );
        double[] metres = Array.ConvertAll(neighbours, own =>
            own.Average(other => fixes[other].Position.DistanceTo(fixes[fix].Position))
        );

        int[] fitToJudge =
        [
            .. Objects.Where(candidate =>
                IsReporting(candidate) || LeadsTo(courses[candidate], fix) || IsFarTheNearest(candidate)
            ),
        ];
        Course alone = Course.Of([fix], fixes);
        return fitToJudge.Length == 0
            ? Objects.MinBy(candidate => timeToNearest[candidate])
            : fitToJudge.MinBy(candidate => Join.Of(courses[candidate], alone, fixes, model).Cost);

        bool IsReporting(int candidate) => timeToNearest[candidate] <= _longSilences[candidate] / 2;

        bool IsFarTheNearest(int candidate) =>
            Objects.All(other => other == candidate || metres[candidate] < NearShareOfDistance * metres[other]);

        static int[] Neighbours((int? Before, int? After) around) =>
            [.. new[] { around.Before, around.After }.OfType<int>()];
    }

    /// <summary>Whether a fix before or after all of a course lies on the line of its two nearest.</summary>
    private bool LeadsTo(Course course, int fix)
    {
        if (course.First < fix && fix < course.Last)
        {
            return false;
        }

        int[] nearest = fix < course.First ? course.Indexes[..2] : course.Indexes[^2..];
        var line = new Forecast(fixes[nearest[0]]);
        line.Add(fixes[nearest[1]]);
        return line.LeadsTo(fixes[fix]);
    }

    /// <summary>The fixes of two objects from which on the doubts would let each be the other.</summary>
    private IEnumerable<int> OpenFixes(int owner, int other)
    {
        int[] own = courses[owner].Indexes;
        if (courses[other].Last < own[0] && CostOf(courses[other].Last, own[0]) < DecisiveCost)
        {
            yield return own[0];
        }

        // Ships that lie near each other could change places at every step. That matters only where they part.
        int[] open = [];
        for (int step = 1; step <= own.Length; step++)
        {
            int[] next = step < own.Length ? AfterExchange(owner, other, own[step - 1], own[step]) : [];
            foreach (int fix in next.Length == 0 ? open : [])
            {
                yield return fix;
            }

            open = next;
        }
    }

    /// <summary>If two objects could as well have exchanged their futures on a step of the owner, the next fix of each.</summary>
    private int[] AfterExchange(int owner, int other, int from, int to)
    {
        (int? before, int? after) = courses[other].Around(to);
        if (before is not int last || !CouldMeet(owner, from, to, last, after))
        {
            return [];
        }

        double asFound = CostOf(from, to) + CostOf(last, after);
        bool isOpen = CostOf(last, to) + CostOf(from, after) < asFound + DecisiveCost;
        return isOpen ? [.. new[] { to, after }.OfType<int>()] : [];
    }

    /// <summary>A silent object can in time reach any place. That matters only just as it falls silent, or where the owner was silent too.</summary>
    private bool CouldMeet(int owner, int from, int to, int lastOfOther, int? nextOfOther)
    {
        TimeSpan longSilence = _longSilences[owner];
        bool isReporting = nextOfOther is int next && Between(lastOfOther, next) <= longSilence;
        bool hasJustFallenSilent = courses[owner].First < lastOfOther && Between(lastOfOther, to) <= longSilence;
        bool wereBothSilent =
            Between(from, to) > longSilence && Course.GapsInLongSilence * Between(from, to) > Between(lastOfOther, to);
        return isReporting || hasJustFallenSilent || wereBothSilent;
    }

    private TimeSpan Between(int earlier, int later) => fixes[later].Time - fixes[earlier].Time;

    /// <summary>A step that lacks its end is no step, and costs nothing.</summary>
    private double CostOf(int from, int? to) => to is int end ? model.CostOf(fixes[from], fixes[end]) : 0;
}
