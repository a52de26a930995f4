using Precalc.Tracking.Doubts;

namespace Precalc.Tracking;

/// <summary>The <see cref="PaceModel"/> with settings for an animal that the Argos satellites follow.</summary>
/// <remarks>
/// A step is allowed 6% of the highest speed, half of the distance that the track makes good in that time, and a fixed error
/// of 2 km at each end. A fix with an <see cref="Fix.ErrorRadiusMetres"/> of r has the credibility 2 km / (2 km + r).
/// </remarks>
/// <param name="maxSpeed">The animal's highest speed, in metres a second.</param>
/// <exception cref="InvalidInputException">The speed is not a finite number above 0.</exception>
public sealed class ArgosModel(double maxSpeed) : PaceModel(maxSpeed, Settings)
{
    private const double UsualErrorMetres = 2000;

    private static readonly PaceSettings Settings = new(
        ShareOfHighestSpeed: 0.06,
        ShareOfPace: 0.5,
        LineReaches: [4],
        Steepness: 0.5,
        ErrorOfStep: double.Hypot(UsualErrorMetres, UsualErrorMetres)
    );

    // These three overrides add nothing, but they are part of the released API.
    /// <inheritdoc/>
    public override double Doubt(Fix earlier, Fix later) => base.Doubt(earlier, later);

    /// <inheritdoc/>
    public override double UndoubtedDistance(TimeSpan time) => base.UndoubtedDistance(time);

    /// <inheritdoc/>
    public override DoubtModel FittedTo(IReadOnlyList<Fix> fixes) => base.FittedTo(fixes);

    internal override double CredibilityOf(Fix fix) =>
        fix.ErrorRadiusMetres > 0 ? UsualErrorMetres / (UsualErrorMetres + fix.ErrorRadiusMetres) : fix.Credibility;
}
