namespace Precalc.Tracking.Objects;

/// <summary>Gives every fix an object, once their courses are known, and finds where two objects might be mixed up.</summary>
internal sealed class Separation
{
    /// <summary>A silence of this many of an object's usual steps is a long gap.</summary>
    private const int StepsInLongGap = 5;

    /// <summary>A false fix seldom comes this near to a given place, as a share of how far it has strayed.</summary>
    private const double NearShareOfDistance = 0.1;

    /// <summary>The evidence decides between two accounts if one is twice as plausible.</summary>
    private static readonly double DecisiveCost = Math.Log(2);

    private readonly Fix[] _fixes;
    private readonly DoubtModel _model;
    private readonly int[][] _courses;
    private readonly TimeSpan[] _longGaps;

    private Separation(Fix[] fixes, DoubtModel model, int[][] courses)
    {
        _fixes = fixes;
        _model = model;
        _courses = courses;
        _longGaps = Array.ConvertAll(courses, course => StepsInLongGap * UsualStepOf(course, fixes));
    }

    private IEnumerable<int> Objects => Enumerable.Range(0, _courses.Length);

    public static ObjectAssignment[] Of(
        Fix[] inTimeOrder,
        DoubtModel model,
        int mostObjects,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        int[][] found =
            mostObjects == 1 ? [] : CourseSearch.Run(inTimeOrder, model, mostObjects, timeLimit, cancellation);
        TimeSpan[] usualSteps = Array.ConvertAll(found, course => UsualStepOf(course, inTimeOrder));
        int[][] courses = Array.FindAll(found, course => IsObject(course, found, usualSteps, inTimeOrder));
        if (courses.Length <= 1)
        {
            return [.. Enumerable.Repeat(new ObjectAssignment(Number: 1, Rival: null), inTimeOrder.Length)];
        }

        var separation = new Separation(inTimeOrder, model, courses);
        ObjectAssignment[] assignments = [.. Enumerable.Range(0, inTimeOrder.Length).Select(separation.Assign)];
        separation.MarkRivals(assignments);
        return assignments;
    }

    /// <summary>Two fixes cannot show a heading, and count only where there are hardly any more.</summary>
    private static bool IsObject(int[] course, int[][] all, TimeSpan[] usualSteps, Fix[] fixes)
    {
        const int ShortestTrackThatNeedsHeading = 10;
        int fewestFixes = fixes.Length < ShortestTrackThatNeedsHeading ? 2 : 3;
        return course.Length >= fewestFixes
            && !all.Zip(usualSteps)
                .Any(source => source.First != course && Echo.IsOf(source.First, course, fixes, source.Second));
    }

    private ObjectAssignment Assign(int fix)
    {
        int owner = Array.FindIndex(_courses, course => Array.BinarySearch(course, fix) >= 0);
        return new ObjectAssignment(1 + (owner >= 0 ? owner : JudgeOfLeftOver(fix)), Rival: null);
    }

    /// <summary>Where two objects could as well have exchanged their futures, marks the next fix of each.</summary>
    private void MarkRivals(ObjectAssignment[] assignments)
    {
        var exchanges =
            from owner in Objects
            from own in _courses[owner].Zip(_courses[owner].Skip(1))
            from other in Objects
            where other != owner
            from rival in StepsToCompare(other, owner, own.First, own.Second)
            let asFound = CostOf(own.First, own.Second) + CostOf(rival.From, rival.To)
            where CostOf(rival.From, own.Second) + CostOf(own.First, rival.To) < asFound + DecisiveCost
            select (owner, own.Second, other, rival.To);
        foreach ((int owner, int ownFix, int other, int? otherFix) in exchanges)
        {
            assignments[ownFix] = new ObjectAssignment(1 + owner, Rival: 1 + other);
            if (otherFix is not null)
            {
                assignments[otherFix.Value] = new ObjectAssignment(1 + other, Rival: 1 + owner);
            }
        }
    }

    /// <summary>
    /// The object that the fix suits best, among those that were reporting at the time, whose course leads right to it, or
    /// that are far the nearest. Any other could not speak against a fix, and would keep the false ones.
    /// </summary>
    private int JudgeOfLeftOver(int fix)
    {
        int[][] neighbours = [.. Objects.Select(candidate => Neighbours(candidate, fix).ToArray())];
        TimeSpan[] timeToNearest = Array.ConvertAll(neighbours, own =>
            own.Min(other => Between(other, fix).Duration())
        );
        double[] metres = Array.ConvertAll(neighbours, own =>
            own.Average(other => _fixes[other].Position.DistanceTo(_fixes[fix].Position))
        );

        int[] fitToJudge =
        [
            .. Objects.Where(candidate =>
                IsReporting(candidate) || LeadsTo(candidate, fix) || IsFarTheNearest(candidate)
            ),
        ];
        return fitToJudge.Length == 0
            ? Objects.MinBy(candidate => timeToNearest[candidate])
            : fitToJudge.MinBy(candidate => (CostOfDetour(candidate), metres[candidate]));

        bool IsReporting(int candidate) => timeToNearest[candidate] <= _longGaps[candidate] / 2;

        bool IsFarTheNearest(int candidate) =>
            Objects.All(other => other == candidate || metres[candidate] < NearShareOfDistance * metres[other]);

        double CostOfDetour(int candidate) =>
            neighbours[candidate].Sum(other => CostOf(Math.Min(other, fix), Math.Max(other, fix)));
    }

    /// <summary>Whether a fix before or after all of an object's lies on the line of its two nearest.</summary>
    private bool LeadsTo(int candidate, int fix)
    {
        int[] course = _courses[candidate];
        if (course[0] < fix && fix < course[^1])
        {
            return false;
        }

        int[] nearest = fix < course[0] ? course[..2] : course[^2..];
        var line = new Course(_fixes, nearest[1], new Course(_fixes, nearest[0], before: null));
        return line.Miss(_fixes[fix])
            < NearShareOfDistance * _fixes[nearest[1]].Position.DistanceTo(_fixes[fix].Position);
    }

    /// <summary>The steps of another object on which it may have been mixed up with one of the owner's. Its last leads nowhere.</summary>
    private IEnumerable<(int From, int? To)> StepsToCompare(int other, int owner, int from, int to)
    {
        (int? before, int? after) = Around(other, to);
        if (before is not int last)
        {
            return [];
        }

        // A silent object can in time reach any place. That matters only just as it falls silent, or where the owner was
        // silent too.
        TimeSpan longGap = _longGaps[owner];
        bool isLongGap = Between(from, to) > longGap;
        if (after is null || Between(last, after.Value) > longGap)
        {
            bool hasJustFallenSilent = _courses[owner][0] < last && Between(last, to) <= longGap;
            bool wereBothSilent = isLongGap && StepsInLongGap * Between(from, to) > Between(last, to);
            return hasJustFallenSilent || wereBothSilent ? [(last, after)] : [];
        }

        // Two that lie together pass for one, and the second is seen again only a few steps after they part.
        int[] course = _courses[other];
        int latest = Array.BinarySearch(course, last);
        return Enumerable
            .Range(0, isLongGap ? Math.Min(StepsInLongGap, latest + 1) : 1)
            .Select(back => (From: course[latest - back], To: (int?)course[latest - back + 1]))
            .Where(step => step.To > from);
    }

    private TimeSpan Between(int earlier, int later) => _fixes[later].Time - _fixes[earlier].Time;

    /// <summary>An object's fixes just before and just after a given one.</summary>
    private (int? Before, int? After) Around(int candidate, int fix)
    {
        int[] course = _courses[candidate];
        int found = Array.BinarySearch(course, fix);
        int before = (found >= 0 ? found : ~found) - 1;
        int after = found >= 0 ? found + 1 : ~found;
        return (before >= 0 ? course[before] : null, after < course.Length ? course[after] : null);
    }

    private IEnumerable<int> Neighbours(int candidate, int fix)
    {
        (int? before, int? after) = Around(candidate, fix);
        return new[] { before, after }.OfType<int>();
    }

    /// <summary>A step that lacks an end is no step, and costs nothing.</summary>
    private double CostOf(int? from, int? to) =>
        from is null || to is null ? 0 : CourseCosts.CostOf(_model.Doubt(_fixes[from.Value], _fixes[to.Value]));

    private static TimeSpan UsualStepOf(int[] course, Fix[] fixes)
    {
        TimeSpan[] steps = [.. course.Zip(course.Skip(1), (from, to) => fixes[to].Time - fixes[from].Time).Order()];
        return steps.ElementAtOrDefault((steps.Length - 1) / 2);
    }
}
