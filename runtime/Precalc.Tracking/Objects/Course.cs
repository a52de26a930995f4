using Precalc.Tracking.Fixes;

namespace Precalc.Tracking.Objects;

/// <summary>An object's fixes so far, and where it is heading. Immutable, so that hypotheses can share their past.</summary>
internal sealed class Course
{
    public const int NoFix = -1;

    /// <summary>The weight of each step in the velocity, against the next. One short step is mostly noise.</summary>
    private const double Fading = 0.5;

    private readonly Fix[] _fixes;
    private readonly Course? _before;
    private readonly Offset _moved;
    private readonly double _seconds;

    public Course(Fix[] fixes, int last, Course? before)
    {
        _fixes = fixes;
        _before = before;
        Last = last;
        if (before is not null)
        {
            _moved = (Fading * before._moved) + (fixes[last].Position.InSpace - fixes[before.Last].Position.InSpace);
            _seconds = (Fading * before._seconds) + (fixes[last].Time - fixes[before.Last].Time).TotalSeconds;
        }
    }

    /// <summary>The index of its latest fix.</summary>
    public int Last { get; }

    public int BeforeLast => _before?.Last ?? NoFix;

    public bool HasHeading => _seconds > 0;

    /// <summary>What its latest step cost for want of a heading.</summary>
    public double Unearned { get; init; }

    /// <summary>How far a fix is from where the object would be, had it gone on as before or stopped.</summary>
    public double Miss(Fix fix)
    {
        Offset step = fix.Position.InSpace - _fixes[Last].Position.InSpace;
        double seconds = (fix.Time - _fixes[Last].Time).TotalSeconds;
        Offset expected = HasHeading ? seconds / _seconds * _moved : default;
        return Math.Min(step.Length, (step - expected).Length);
    }

    /// <summary>The indexes of its fixes, in order.</summary>
    public int[] ToArray()
    {
        var indexes = new Stack<int>();
        for (Course? course = this; course is not null; course = course._before)
        {
            indexes.Push(course.Last);
        }

        return [.. indexes];
    }
}
