namespace Precalc.Tracking;

/// <summary>What gives the doubt on the step between two fixes (§3.1).</summary>
public abstract class DoubtModel
{
    /// <summary>A model from your own function.</summary>
    /// <param name="doubt">
    /// The doubt, from 0 to 1, on the step from the first fix to the second, which is no earlier.
    /// </param>
    /// <param name="horizon">Steps longer than this have no doubt, and the function is not asked about them.</param>
    public static DoubtModel From(Func<Fix, Fix, double> doubt, TimeSpan horizon)
    {
        ArgumentNullException.ThrowIfNull(doubt);
        return new Custom(doubt, horizon);
    }

    /// <summary>The doubt, from 0 to 1, on the step from a fix to one that is no earlier.</summary>
    public abstract double Doubt(Fix earlier, Fix later);

    /// <summary>
    /// A distance in metres within which a step of this time or longer has no doubt. It lets a long track skip most
    /// pairs.
    /// </summary>
    public abstract double UndoubtedDistance(TimeSpan time);

    /// <summary>The same model for times that are rounded, so that each step may have had that much longer.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rounding is negative.</exception>
    public DoubtModel ForTimesRoundedTo(TimeSpan rounding)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(rounding, TimeSpan.Zero);
        return rounding == TimeSpan.Zero ? this : new Rounded(this, rounding);
    }

    /// <summary><see cref="UndoubtedDistance(TimeSpan)"/> if the two fixes have at least these errors.</summary>
    internal virtual double UndoubtedDistance(TimeSpan time, double earlierError, double laterError) =>
        UndoubtedDistance(time);

    private sealed class Rounded(DoubtModel exact, TimeSpan rounding) : DoubtModel
    {
        public override double Doubt(Fix earlier, Fix later) =>
            exact.Doubt(
                earlier,
                later.Time < DateTimeOffset.MaxValue - rounding ? later with { Time = later.Time + rounding } : later
            );

        public override double UndoubtedDistance(TimeSpan time) => exact.UndoubtedDistance(time + rounding);

        internal override double UndoubtedDistance(TimeSpan time, double earlierError, double laterError) =>
            exact.UndoubtedDistance(time + rounding, earlierError, laterError);
    }

    private sealed class Custom(Func<Fix, Fix, double> doubt, TimeSpan horizon) : DoubtModel
    {
        public override double Doubt(Fix earlier, Fix later) =>
            later.Time - earlier.Time > horizon ? 0 : doubt(earlier, later);

        // Within the horizon even a distance of 0 may be doubted, so none is safe.
        public override double UndoubtedDistance(TimeSpan time) => time > horizon ? double.PositiveInfinity : -1;
    }
}
