using Precalc.Tracking.Doubts;

namespace Precalc.Tracking;

/// <summary>Doubt for an animal that Argos follows. It learns from the track how fast the animal goes at each time.</summary>
/// <remarks>
/// <para>
/// An animal mostly moves far below its highest speed, so doubt must start early. A step is allowed 6% of that speed,
/// half of the speed that the track makes good around that time, and an error of 2 km at each end. The doubt beyond is
/// that of <see cref="SpeedModel"/>, with a steepness of 0.5. A step over more than 50 fixes is allowed the highest
/// speed itself, or an animal that migrates would doubt nearly all pairs.
/// </para>
/// <para>
/// The error is the same for every fix, since a poor fix's own would excuse the very jump that makes it false. Quality
/// goes into the credibility instead. That is 2 km / (2 km + r) for a fix with an <see cref="Fix.ErrorRadiusMetres"/>.
/// </para>
/// </remarks>
public sealed class ArgosModel : DoubtModel
{
    private const double ShareOfHighestSpeed = 0.06;
    private const double ShareOfSpeedMadeGood = 0.5;
    private const double UsualErrorMetres = 2000;
    private const double Steepness = 0.5;
    private const int MostFixesPassedOver = 50;

    private static readonly double ErrorOfStep = double.Hypot(UsualErrorMetres, UsualErrorMetres);

    private readonly double _maxSpeed;
    private readonly Progress _progress;

    /// <summary>Until it is fitted to a track, the model takes the animal to be at rest.</summary>
    /// <param name="maxSpeed">The animal's highest speed, in metres a second.</param>
    /// <exception cref="InvalidInputException">It is not a finite number above 0.</exception>
    public ArgosModel(double maxSpeed)
        : this(Require.Positive(maxSpeed, "highest speed"), Progress.Of([], maxSpeed)) { }

    private ArgosModel(double maxSpeed, Progress progress)
    {
        _maxSpeed = maxSpeed;
        _progress = progress;
    }

    internal override int StepsAlwaysAsked => MostFixesPassedOver + 1;

    /// <inheritdoc/>
    public override double Doubt(Fix earlier, Fix later)
    {
        TimeSpan time = later.Time - earlier.Time;
        double distance = earlier.Position.DistanceTo(later.Position);
        if (distance <= UndoubtedDistance(time))
        {
            return 0;
        }

        (int fixes, double madeGood) = _progress.Between(earlier.Time, later.Time);
        double allowed =
            fixes - 2 > MostFixesPassedOver
                ? AtHighestSpeed(time)
                : UndoubtedDistance(time) + (ShareOfSpeedMadeGood * madeGood);
        return SpeedModel.DoubtBeyond(allowed, distance, Steepness);
    }

    /// <inheritdoc/>
    public override double UndoubtedDistance(TimeSpan time) =>
        ErrorOfStep + (ShareOfHighestSpeed * _maxSpeed * time.TotalSeconds);

    /// <inheritdoc/>
    public override DoubtModel FittedTo(IReadOnlyList<Fix> fixes) =>
        new ArgosModel(_maxSpeed, Progress.Of([.. fixes.OrderBy(fix => fix.Time)], _maxSpeed));

    internal override DoubtModel ForSeparating() => new SpeedModel(_maxSpeed, errorAllowance: 1);

    internal override double CredibilityOf(Fix fix) =>
        fix.ErrorRadiusMetres > 0 ? UsualErrorMetres / (UsualErrorMetres + fix.ErrorRadiusMetres) : fix.Credibility;

    internal override double UndoubtedDistance(TimeSpan time, double earlierError, double laterError) =>
        AtHighestSpeed(time);

    private double AtHighestSpeed(TimeSpan time) => ErrorOfStep + (_maxSpeed * time.TotalSeconds);
}
