using Precalc.Tracking.Doubts;

namespace Precalc.Tracking;

/// <summary>
/// Doubt from speed. With d the distance of a step, r = d / (onset · maxSpeed · Δt + errorAllowance · hypot(σ_i, σ_j)).
/// The doubt is 0 up to r = 1, and 1 − exp(−steepness · (r − 1)²) beyond.
/// </summary>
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

    private readonly double _speed = Require.Positive(maxSpeed, "highest speed") * Require.Positive(onset, "onset");
    private readonly double _errorAllowance =
        errorAllowance == 0 ? 0 : Require.Positive(errorAllowance, "error allowance");
    private readonly double _steepness = Require.Positive(steepness, "steepness");

    /// <inheritdoc/>
    public override double Doubt(Fix earlier, Fix later)
    {
        double distance = earlier.Position.DistanceTo(later.Position);
        double allowed = UndoubtedDistance(later.Time - earlier.Time, earlier.ErrorMetres, later.ErrorMetres);
        return DoubtBeyond(allowed, distance, _steepness);
    }

    /// <inheritdoc/>
    public override double UndoubtedDistance(TimeSpan time) => _speed * time.TotalSeconds;

    internal override double UndoubtedDistance(TimeSpan time, double earlierError, double laterError) =>
        UndoubtedDistance(time) + (_errorAllowance * double.Hypot(earlierError, laterError));

    internal static double DoubtBeyond(double allowed, double distance, double steepness)
    {
        if (distance > allowed)
        {
            double excess = (distance / allowed) - 1;
            return Math.Min(MostDoubt, 1 - Math.Exp(-steepness * Math.Pow(excess, 2)));
        }

        return 0;
    }
}
