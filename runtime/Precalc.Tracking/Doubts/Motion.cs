namespace Precalc.Tracking.Doubts;

/// <summary>Some fixes in time order, and what a model says of the steps between them. A fix is known by its place.</summary>
internal sealed class Motion(Fix[] fixes, DoubtModel model)
{
    /// <summary>A step is impossible if it is so many times as long as the highest speed and the errors allow.</summary>
    private const double ImpossibleRatio = 3;

    /// <summary>Scattered fixes lie nearer to their centre than to each other. The fixes of a course do not.</summary>
    private const double ScatterPerStep = 0.9;

    public int Count => fixes.Length;

    public Position PositionOf(int fix) => fixes[fix].Position;

    public TimeSpan Duration(int first, int last) => fixes[last].Time - fixes[first].Time;

    public double Metres(int one, int other) => PositionOf(one).DistanceTo(PositionOf(other));

    public bool IsTooFast(int one, int other) => Ratio(one, other) > 1;

    public bool IsImpossible(int one, int other) => Ratio(one, other) > ImpossibleRatio;

    /// <summary>Whether most of some fixes stay near one place, within their errors or their own scatter.</summary>
    public bool IsAtRest(IReadOnlyList<int> some)
    {
        Position centre = Position.MedianOf([.. some.Select(PositionOf)]);
        double usualStep = some.Zip(some.Skip(1), Metres).Order().ElementAtOrDefault((some.Count - 2) / 2);
        return 2 * some.Count(IsAtCentre) > some.Count;

        // The allowance of a step that takes no time is just that for the errors.
        bool IsAtCentre(int fix) =>
            PositionOf(fix).DistanceTo(centre) <= Math.Max(Allowed(fix, fix), ScatterPerStep * usualStep);
    }

    private double Ratio(int one, int other) =>
        Metres(one, other) / Allowed(Math.Min(one, other), Math.Max(one, other));

    /// <summary>A user's own model has no allowance, so no step is impossible and its evidence stays as it is.</summary>
    private double Allowed(int earlier, int later) =>
        model.AllowanceOf(fixes[earlier], fixes[later])?.Metres ?? double.PositiveInfinity;
}
