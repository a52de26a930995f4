namespace Precalc.Tracking;

/// <summary>
/// What the whole track says of one fix. The interval rests on the model, and is not a calibrated probability.
/// </summary>
/// <param name="Kept">Whether the fix is on the most plausible path.</param>
/// <param name="Support">A lower bound on the support that the path visits the fix.</param>
/// <param name="Plausibility">An upper bound on the plausibility that the path visits the fix.</param>
/// <param name="MeetsTolerance">
/// Whether both bounds are within the tolerance of the true values. The bounds are valid in any case.
/// </param>
public readonly record struct FixVerdict(bool Kept, double Support, double Plausibility, bool MeetsTolerance);
