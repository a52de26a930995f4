namespace Precalc.Tracking.Doubts;

/// <summary>Adds silent sensors to another model: q = 1 − (1 − q of that model) · ∏ (1 − detection probability).</summary>
internal sealed class SensorModel : DoubtModel
{
    private const int MaxSensors = 1000;

    /// <summary>A step over more would need all of them to be false. Without a limit, a long track would doubt most pairs.</summary>
    private const int MostFixesPassedOver = 100;

    private readonly DoubtModel _motion;
    private readonly Sensor[] _sensors;

    /// <summary>For each sensor, the times of the fixes in its range, in order. Null until the model is fitted.</summary>
    private readonly DateTimeOffset[][]? _reports;

    private SensorModel(DoubtModel motion, Sensor[] sensors, DateTimeOffset[][]? reports)
    {
        _motion = motion;
        _sensors = sensors;
        _reports = reports;
    }

    internal override int StepsAlwaysAsked => Math.Max(MostFixesPassedOver + 1, _motion.StepsAlwaysAsked);

    public static DoubtModel Over(DoubtModel motion, Sensor[] sensors)
    {
        if (sensors.Length > MaxSensors)
        {
            throw new LimitExceededException($"There are {sensors.Length} sensors, and the limit is {MaxSensors}.");
        }

        return sensors.Length == 0 ? motion : new SensorModel(motion, sensors, reports: null);
    }

    public override double Doubt(Fix earlier, Fix later)
    {
        double doubt = _motion.Doubt(earlier, later);
        for (int sensor = 0; sensor < _sensors.Length; sensor++)
        {
            if (SpeaksAgainst(sensor, earlier, later))
            {
                doubt = Together(doubt, _sensors[sensor].DetectionProbability);
            }
        }

        return doubt;
    }

    public override Allowance? AllowanceOf(Fix earlier, Fix later) => _motion.AllowanceOf(earlier, later);

    // Even the slowest step may cross a range.
    public override double UndoubtedDistance(TimeSpan time) => -1;

    public override IReadOnlyList<Sensor> SensorsAgainst(Fix earlier, Fix later) =>
        [
            .. _motion.SensorsAgainst(earlier, later),
            .. _sensors.Where((_, sensor) => SpeaksAgainst(sensor, earlier, later)),
        ];

    /// <summary>The reports are those of the first fit. A sensor that another object set off was not silent.</summary>
    public override DoubtModel FittedTo(IReadOnlyList<Fix> fixes)
    {
        return new SensorModel(_motion.FittedTo(fixes), _sensors, _reports ?? Array.ConvertAll(_sensors, ReportsOf));

        DateTimeOffset[] ReportsOf(Sensor sensor) =>
            [.. fixes.Where(fix => sensor.HasInRange(fix.Position)).Select(fix => fix.Time).Order()];
    }

    internal override DoubtModel ForSeparating() => new SensorModel(_motion.ForSeparating(), _sensors, _reports);

    internal override double CredibilityOf(Fix fix) => _motion.CredibilityOf(fix);

    internal override double UndoubtedDistance(TimeSpan time, double earlierError, double laterError) =>
        _motion.UndoubtedDistance(time, earlierError, laterError);

    internal override DoubtModel WithLongerSteps(TimeSpan extra) =>
        new SensorModel(_motion.WithLongerSteps(extra), _sensors, _reports);

    /// <summary>Rounding must not make a step impossible that neither source does.</summary>
    private static double Together(double doubt, double other) =>
        doubt == 1 || other == 1 ? 1 : Math.Min(SpeedModel.MostDoubt, doubt + ((1 - doubt) * other));

    private bool SpeaksAgainst(int sensor, Fix earlier, Fix later)
    {
        if (_sensors[sensor].DetectionProbability == 0 || !_sensors[sensor].CouldNotice(earlier, later))
        {
            return false;
        }

        DateTimeOffset[] reports = _reports?[sensor] ?? [];
        int found = Array.BinarySearch(reports, earlier.Time);
        int firstSinceStart = found >= 0 ? found : ~found;
        return firstSinceStart == reports.Length || reports[firstSinceStart] > later.Time;
    }
}
