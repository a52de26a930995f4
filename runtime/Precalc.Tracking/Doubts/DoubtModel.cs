using Precalc.Tracking.Doubts;

namespace Precalc.Tracking;

/// <summary>What gives the doubt on the step between two fixes (§3.1).</summary>
public abstract class DoubtModel
{
    /// <summary>From each fix, the steps to so many of the next may be doubted whatever their distance.</summary>
    internal virtual int StepsAlwaysAsked => 0;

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
    /// A distance in metres within which a step of this time or longer has no doubt. This distance lets a long track skip
    /// most pairs.
    /// </summary>
    public abstract double UndoubtedDistance(TimeSpan time);

    /// <summary>What the distance of a step is compared with, or null if the model does not work that way.</summary>
    public virtual Allowance? AllowanceOf(Fix earlier, Fix later) => null;

    /// <summary>The sensors whose silence is part of the doubt on a step.</summary>
    public virtual IReadOnlyList<Sensor> SensorsAgainst(Fix earlier, Fix later) => [];

    /// <summary>
    /// The model fitted to one track, or this model if it learns nothing from a track. <see cref="Track.Create"/> calls
    /// this method for you.
    /// </summary>
    /// <param name="fixes">All of the track's, in any order.</param>
    public virtual DoubtModel FittedTo(IReadOnlyList<Fix> fixes) => this;

    /// <summary>
    /// A version of this model for rounded times. Each step may have taken up to <paramref name="rounding"/> longer than
    /// its times show.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The rounding is negative.</exception>
    public DoubtModel ForTimesRoundedTo(TimeSpan rounding)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(rounding, TimeSpan.Zero);
        return rounding == TimeSpan.Zero ? this : WithLongerSteps(rounding);
    }

    /// <summary>
    /// A version of this model with more doubt on a step that a sensor should have noticed. Such a step crosses the
    /// sensor's range while the sensor listens, with no fix in that range from the step's start to its end. A step that
    /// passes over more than 100 fixes is not checked.
    /// </summary>
    /// <exception cref="LimitExceededException">There are more than 1,000 sensors.</exception>
    public DoubtModel WithSensors(IEnumerable<Sensor> sensors)
    {
        ArgumentNullException.ThrowIfNull(sensors);
        return SensorModel.Over(this, [.. sensors]);
    }

    /// <summary>
    /// The model that tells objects apart. It doubts only what one object could not do, or a spare one would take over every
    /// step that is merely unusual.
    /// </summary>
    internal virtual DoubtModel ForSeparating() => this;

    /// <summary>The negative logarithm of what a step leaves of a path's plausibility. That of a certain doubt is finite too.</summary>
    internal double CostOf(Fix earlier, Fix later) =>
        Doubt(earlier, later) is >= 0 and <= 1 and var doubt
            ? -Math.Log(1 - Math.Min(doubt, SpeedModel.MostDoubt))
            : throw new InvalidInputException("A doubt is not from 0 to 1.");

    internal virtual double CredibilityOf(Fix fix) => fix.Credibility;

    /// <summary><see cref="UndoubtedDistance(TimeSpan)"/> for a step past those always asked, if its fixes have at least these errors.</summary>
    internal virtual double UndoubtedDistance(TimeSpan time, double earlierError, double laterError) =>
        UndoubtedDistance(time);

    internal virtual DoubtModel WithLongerSteps(TimeSpan extra) => new Rounded(this, extra);

    private sealed class Rounded(DoubtModel exact, TimeSpan rounding) : DoubtModel
    {
        internal override int StepsAlwaysAsked => exact.StepsAlwaysAsked;

        public override double Doubt(Fix earlier, Fix later) => exact.Doubt(earlier, Delayed(later));

        public override Allowance? AllowanceOf(Fix earlier, Fix later) => exact.AllowanceOf(earlier, Delayed(later));

        public override double UndoubtedDistance(TimeSpan time) => exact.UndoubtedDistance(time + rounding);

        public override DoubtModel FittedTo(IReadOnlyList<Fix> fixes) => new Rounded(exact.FittedTo(fixes), rounding);

        internal override DoubtModel ForSeparating() => new Rounded(exact.ForSeparating(), rounding);

        internal override double CredibilityOf(Fix fix) => exact.CredibilityOf(fix);

        internal override double UndoubtedDistance(TimeSpan time, double earlierError, double laterError) =>
            exact.UndoubtedDistance(time + rounding, earlierError, laterError);

        private Fix Delayed(Fix fix) =>
            fix.Time < DateTimeOffset.MaxValue - rounding ? fix with { Time = fix.Time + rounding } : fix;
    }

    private sealed class Custom(Func<Fix, Fix, double> doubt, TimeSpan horizon) : DoubtModel
    {
        public override double Doubt(Fix earlier, Fix later) =>
            later.Time - earlier.Time > horizon ? 0 : doubt(earlier, later);

        // Within the horizon even a distance of 0 may be doubted, so none is safe.
        public override double UndoubtedDistance(TimeSpan time) => time > horizon ? double.PositiveInfinity : -1;
    }
}
