namespace Precalc.Tracking.Doubts;

/// <summary>A step is allowed the sum of two shares and an error.</summary>
/// <param name="ShareOfHighestSpeed">The share of the distance that the highest speed would cover.</param>
/// <param name="ShareOfPace">The share of the distance that the track makes good.</param>
/// <param name="LineReaches">The lines along which <see cref="Progress"/> measures that distance.</param>
/// <param name="Steepness">How fast doubt rises beyond the distance allowed.</param>
/// <param name="ErrorOfStep">The error in metres, or null to learn it from the track.</param>
internal sealed record PaceSettings(
    double ShareOfHighestSpeed,
    double ShareOfPace,
    int[] LineReaches,
    double Steepness,
    double? ErrorOfStep
);
