using Precalc.Tracking.Doubts;

namespace Precalc.Tracking;

/// <summary>
/// Doubt from speed. With d the distance of a step, r = d / (onset · maxSpeed · Δt + errorAllowance · hypot(σ_i, σ_j)).
/// The doubt is 0 up to r = 1, and 1 − exp(−steepness · (r − 1)²) beyond.
/// </summary>
/// <remarks>
/// A poor fix must not excuse its own jump. So an error σ counts for at most three times the other fix's error, or 50 m if that
/// is more, unless the poor fix already pays for its error with a lower credibility.
/// </remarks>
/// <param name="maxSpeed">The object's highest speed, in metres a second.</param>
/// <param name="errorAllowance">The share of the two fixes' errors that is added to the distance allowed.</param>
/// <param name="steepness">How fast the doubt rises.</param>
/// <param name="onset">The share of the highest speed at which doubt begins.</param>
/// <exception cref="InvalidInputException">A value is not a finite number above 0. The allowance may be 0.</exception>
public sealed class SpeedModel(double maxSpeed, double errorAllowance = 0.3, double steepness = 2, double onset = 1)
    : DoubtModel
{
    /// <summary>The formula never reaches 1, so rounding must not make a step impossible.</summary>
    internal static readonly double MostDoubt = Math.BitDecrement(1);

    private const double MostRatioOfErrors = 3;
    private const double ErrorThatAlwaysCounts = 50;

    private readonly double _maxSpeed = Require.Positive(maxSpeed, "highest speed");
    private readonly double _onset = Require.Positive(onset, "onset");
    private readonly double _errorAllowance =
        errorAllowance == 0 ? 0 : Require.Positive(errorAllowance, "error allowance");
    private readonly double _steepness = Require.Positive(steepness, "steepness");

    /// <inheritdoc/>
    public override double Doubt(Fix earlier, Fix later) =>
        DoubtBeyond(Allowed(earlier, later), earlier.Position.DistanceTo(later.Position), _steepness);

    /// <inheritdoc/>
    public override Allowance? AllowanceOf(Fix earlier, Fix later) =>
        new(Allowed(earlier, later), _maxSpeed, IsByPace: false);

    /// <inheritdoc/>
    public override double UndoubtedDistance(TimeSpan time) => _maxSpeed * _onset * time.TotalSeconds;

    internal override double UndoubtedDistance(TimeSpan time, double earlierError, double laterError) =>
        UndoubtedDistance(time)
        + (_errorAllowance * double.Hypot(Capped(earlierError, laterError), Capped(laterError, earlierError)));

    internal static double DoubtBeyond(double allowed, double distance, double steepness)
    {
        if (distance > allowed)
        {
            double excess = (distance / allowed) - 1;
            return Math.Min(MostDoubt, 1 - Math.Exp(-steepness * Math.Pow(excess, 2)));
        }

        return 0;
    }

    private static double Capped(double error, double otherError) =>
        Math.Min(error, Math.Max(ErrorThatAlwaysCounts, MostRatioOfErrors * otherError));

    private static double ErrorBeside(Fix fix, Fix other) =>
        fix.Credibility < other.Credibility ? fix.ErrorMetres : Capped(fix.ErrorMetres, other.ErrorMetres);

    private double Allowed(Fix earlier, Fix later) =>
        UndoubtedDistance(later.Time - earlier.Time)
        + (_errorAllowance * double.Hypot(ErrorBeside(earlier, later), ErrorBeside(later, earlier)));
}
