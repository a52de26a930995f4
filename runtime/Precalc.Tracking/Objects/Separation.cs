namespace Precalc.Tracking.Objects;

/// <summary>Gives every fix an object, once their courses are known, and finds where two objects might be mixed up.</summary>
internal sealed class Separation
{
    /// <summary>A silence of this many of an object's usual steps is a long gap.</summary>
    private const int StepsInLongGap = 5;

    /// <summary>The evidence decides between two accounts if one is ten times as plausible.</summary>
    private static readonly double DecisiveCost = Math.Log(10);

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
        int[][] courses = Array.FindAll(found, course =>
            !found.Any(source =>
                source != course && Echo.IsOf(source, course, inTimeOrder, UsualStepOf(source, inTimeOrder))
            )
        );
        if (courses.Length <= 1)
        {
            return [.. Enumerable.Repeat(new ObjectAssignment(Number: 1, Rival: null), inTimeOrder.Length)];
        }

        var separation = new Separation(inTimeOrder, model, courses);
        ObjectAssignment[] assignments = [.. Enumerable.Range(0, inTimeOrder.Length).Select(separation.Assign)];
        separation.MarkRivals(assignments);
        return assignments;
    }

    private ObjectAssignment Assign(int fix)
    {
        int owner = Array.FindIndex(_courses, course => Array.BinarySearch(course, fix) >= 0);
        return new ObjectAssignment(1 + (owner >= 0 ? owner : JudgeOfLeftOver(fix)), Rival: null);
    }

    private void MarkRivals(ObjectAssignment[] assignments)
    {
        var exchanges =
            from owner in Objects
            from fix in _courses[owner]
            from other in Objects
            where other != owner && MayHaveGoneOn(other, owner, fix)
            select (owner, fix, other);
        foreach ((int owner, int fix, int other) in exchanges)
        {
            assignments[fix] = new ObjectAssignment(1 + owner, Rival: 1 + other);
            if (Around(other, fix).After is int next)
            {
                assignments[next] = new ObjectAssignment(1 + other, Rival: 1 + owner);
            }
        }
    }

    /// <summary>
    /// Of the objects that were reporting at the time, the one that the fix suits best. An object that was long silent could
    /// not speak against any fix, and would keep the false ones.
    /// </summary>
    private int JudgeOfLeftOver(int fix)
    {
        int[] reporting = [.. Objects.Where(candidate => TimeToNearest(candidate) <= _longGaps[candidate] / 2)];
        return reporting.Length == 0 ? Objects.MinBy(TimeToNearest) : reporting.MinBy(DetourOf);

        TimeSpan TimeToNearest(int candidate) =>
            Neighbours(candidate, fix).Min(other => (_fixes[other].Time - _fixes[fix].Time).Duration());

        (double Cost, double Metres) DetourOf(int candidate) =>
            (
                Neighbours(candidate, fix).Sum(other => CostOf(Math.Min(other, fix), Math.Max(other, fix))),
                Neighbours(candidate, fix).Average(other => _fixes[other].Position.DistanceTo(_fixes[fix].Position))
            );
    }

    /// <summary>Whether the two objects could as well have exchanged their futures, on the step to one of the owner's fixes.</summary>
    private bool MayHaveGoneOn(int other, int owner, int fix)
    {
        (int? ownBefore, _) = Around(owner, fix);
        (int? otherBefore, int? otherAfter) = Around(other, fix);
        if (ownBefore is not int before || otherBefore is null)
        {
            return false;
        }

        // A silent object can in time reach any place. That is no meeting, and matters only where the owner was silent too.
        bool isOtherSilent = otherAfter is null || IsLongGap(otherBefore.Value, otherAfter.Value);
        if (isOtherSilent && !IsLongGap(before, fix))
        {
            return false;
        }

        double asFound = CostOf(before, fix) + CostOf(otherBefore, otherAfter);
        double exchanged = CostOf(otherBefore, fix) + CostOf(before, otherAfter);
        return exchanged < asFound + DecisiveCost;

        bool IsLongGap(int from, int to) => _fixes[to].Time - _fixes[from].Time > _longGaps[owner];
    }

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
        from is null || to is null ? 0 : CourseSearch.CostOf(_model.Doubt(_fixes[from.Value], _fixes[to.Value]));

    private static TimeSpan UsualStepOf(int[] course, Fix[] fixes)
    {
        TimeSpan[] steps = [.. course.Zip(course.Skip(1), (from, to) => fixes[to].Time - fixes[from].Time).Order()];
        return steps.ElementAtOrDefault((steps.Length - 1) / 2);
    }
}
