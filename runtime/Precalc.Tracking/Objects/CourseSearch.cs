using System.Diagnostics;
using Precalc.Tracking.Fixes;

namespace Precalc.Tracking.Objects;

/// <summary>Finds the courses of several objects among fixes in time order, some of them false.</summary>
/// <remarks>
/// The search starts from <see cref="Fragments"/>, and makes the cheapest <see cref="Join"/> for as long as that costs less
/// than a new object would. <see cref="ObjectTest"/> then removes the courses that false fixes could have drawn. Only if too
/// many courses are still left does it go on to joins that cost more.
/// </remarks>
internal sealed class CourseSearch(Fix[] fixes, DoubtModel model, int mostObjects)
{
    /// <summary>Each course is tried with every other, so the fragments come in a few at a time.</summary>
    private const int FragmentsAtOnce = 50;

    /// <summary>Past the time limit, the fixes of a shorter fragment are given to the courses one by one.</summary>
    private const int ShortestFragmentOutOfTime = 20;

    private const double WeightOfDoubtIfForced = 10;

    private readonly List<Course> _courses = [];
    private readonly PriorityQueue<Join, double> _joins = new();

    /// <summary>The first fix of each course that was joined to an earlier one only for want of a further object.</summary>
    public List<int> ForcedJoins { get; } = [];

    /// <summary>The courses, in the order in which they start.</summary>
    public Course[] Run(TimeSpan timeLimit, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        double price = PriceOfObject();
        IEnumerable<Course> fragments = new Fragments(fixes, model, mostObjects)
            .Find(cancellation)
            .Where(fragment =>
                fragment.Count >= ShortestFragmentOutOfTime || clock.Elapsed < timeLimit || _courses.Count < mostObjects
            );
        foreach (Course[] some in fragments.Chunk(FragmentsAtOnce))
        {
            cancellation.ThrowIfCancellationRequested();
            Array.ForEach(some, fragment => Add(fragment, price));
            while (MakeCheapestJoin(price) is not null) { }

            // False fixes that happen to agree would pile up.
            while (_courses.Count > FragmentsAtOnce + (2 * mostObjects))
            {
                _courses.Remove(_courses.MinBy(course => course.Count)!);
            }
        }

        List<Course> objects = new ObjectTest(fixes).Passing(_courses);
        _courses.Clear();
        objects.ForEach(course => Add(course, double.PositiveInfinity));
        while (_courses.Count > mostObjects && MakeCheapestJoin(double.PositiveInfinity) is Join forced)
        {
            ForcedJoins.Add(Math.Max(forced.One.First, forced.Other.First));
        }

        return [.. _courses.OrderBy(course => course.First)];
    }

    /// <summary>A new object may appear at any time, and anywhere in the region that most fixes lie in.</summary>
    private double PriceOfObject()
    {
        double width = new Offset(Spread(at => at.X), Spread(at => at.Y), Spread(at => at.Z)).Length;
        double seconds = (fixes[^1].Time - fixes[0].Time).TotalSeconds;
        return (2 * Math.Log(1 + width)) + Math.Log(1 + seconds);

        double Spread(Func<Position, double> coordinate)
        {
            double[] values = [.. fixes.Select(fix => coordinate(fix.Position)).Order()];
            int outermost = values.Length / 20;
            return values[^(outermost + 1)] - values[outermost];
        }
    }

    private void Add(Course course, double mostCost)
    {
        // Where two courses must be joined, what the doubts say comes before what the forecasts say.
        double weightOfDoubt = double.IsFinite(mostCost) ? 0 : WeightOfDoubtIfForced;
        IEnumerable<Join> joins = _courses.Select(other => Join.Of(other, course, fixes, model));
        foreach (Join join in joins.Where(join => join.Cost < mostCost))
        {
            _joins.Enqueue(join, join.Cost + (weightOfDoubt * Math.Max(0, join.CostOfDoubts)));
        }

        _courses.Add(course);
    }

    /// <summary>Null if no join is left.</summary>
    private Join? MakeCheapestJoin(double mostCost)
    {
        while (_joins.TryDequeue(out Join? join, out _))
        {
            // The queue still has the joins of courses that have since become part of others.
            if (_courses.Contains(join.One) && _courses.Contains(join.Other))
            {
                _courses.Remove(join.One);
                _courses.Remove(join.Other);
                Add(join.ToCourse(), mostCost);
                return join;
            }
        }

        return null;
    }
}
