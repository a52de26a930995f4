namespace Precalc.Tracking;

/// <summary>What a model compares a step with.</summary>
/// <param name="Metres">The distance up to which the step has no doubt.</param>
/// <param name="MaxSpeed">The object's highest speed, in metres a second.</param>
/// <param name="IsByPace">Whether the distance comes from the track's own pace, and not from the highest speed.</param>
public readonly record struct Allowance(double Metres, double MaxSpeed, bool IsByPace);
