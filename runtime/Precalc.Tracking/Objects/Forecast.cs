using Precalc.Tracking.Fixes;

namespace Precalc.Tracking.Objects;

/// <summary>Where and when an object should report next, as learned from its fixes so far.</summary>
/// <remarks>
/// The forecast is that the object goes on as before, or stops. It learns two figures of its own: by how much such forecasts
/// usually miss, and how long it usually is silent. So a moored ship is held to metres, and a seal to kilometres.
/// A cost is a negative log likelihood, per square metre and second. Both figures have heavy tails, since objects do turn.
/// </remarks>
internal struct Forecast(Fix first)
{
    /// <summary>Most of an error drifts slowly, so only this share of it shows from one fix to the next.</summary>
    private const double JitterPerError = 0.025;

    private const double LeastJitterMetres = 0.1;

    /// <summary>Even a straight course is held only to this share of a step.</summary>
    private const double JitterPerStep = 0.05;

    /// <summary>The weight of the latest step in the usual miss and the usual gap.</summary>
    private const double LearningRate = 0.2;

    /// <summary>The weight of each step in the velocity, against the next. One short step is mostly noise.</summary>
    private const double Fading = 0.5;

    /// <summary>A miss that is too large, or a report that comes too early, suggests another object more than the opposite does.</summary>
    private const double WeightOfIntrusion = 1.5;

    private Fix _last = first;
    private int _steps;

    // The velocity is the first of these faded sums over the second.
    private Offset _moved;
    private double _seconds;

    private double _usualLogMiss;
    private double _usualLogGap;

    public readonly Fix Last => _last;

    public readonly double UsualLogGap => _usualLogGap;

    public static double LogGap(Fix earlier, Fix later) => Math.Log(1 + (later.Time - earlier.Time).TotalSeconds);

    /// <summary>The distance in metres below which two fixes say nothing by lying closer still.</summary>
    public static double JitterOf(Fix one, Fix other) =>
        LeastJitterMetres + (JitterPerError * (one.ErrorMetres + other.ErrorMetres));

    /// <summary>How far a fix is from the forecast, in metres. It is never below the jitter.</summary>
    public readonly double Miss(Fix fix)
    {
        Offset step = fix.Position.InSpace - _last.Position.InSpace;
        Offset expected = _seconds > 0 ? SecondsTo(fix) / _seconds * _moved : default;
        double jitter = JitterOf(_last, fix) + (JitterPerStep * Math.Min(step.Length, expected.Length));
        return jitter + Math.Min(step.Length, (step - expected).Length);
    }

    /// <summary>Whether a fix is far nearer to the forecast than to the last fix, which is seldom so by chance.</summary>
    public readonly bool LeadsTo(Fix fix) => 10 * Miss(fix) < _last.Position.DistanceTo(fix.Position);

    public readonly double CostOf(Fix fix)
    {
        double logMiss = Math.Log(Miss(fix));
        double logGap = LogGap(_last, fix);

        // The first step shows the usual gap. It has no heading to go by, so only the second shows the usual miss.
        double ofGap = _steps < 1 ? 1 : Surprise(_usualLogGap - logGap);
        double ofMiss = _steps < 2 ? 1 : Surprise(logMiss - _usualLogMiss - GrowthOver(logGap));
        return (2 * logMiss) + logGap + ofMiss + ofGap;
    }

    public void Add(Fix fix)
    {
        double seconds = SecondsTo(fix);
        double logGap = LogGap(_last, fix);
        double logMiss = Math.Max(Math.Log(JitterOf(_last, fix)), Math.Log(Miss(fix)) - GrowthOver(logGap));
        _usualLogMiss = double.Lerp(_usualLogMiss, logMiss, Math.Max(LearningRate, 1.0 / Math.Max(1, _steps)));
        _usualLogGap = double.Lerp(_usualLogGap, logGap, Math.Max(LearningRate, 1.0 / (_steps + 1)));

        // A step across a long silence must not outweigh those that follow it.
        double weightOfPast = Math.Min(Fading, 2 * Math.Exp(_usualLogGap) / _seconds);
        _moved = (weightOfPast * _moved) + (fix.Position.InSpace - _last.Position.InSpace);
        _seconds = (weightOfPast * _seconds) + seconds;
        _last = fix;
        _steps++;
    }

    private static double Surprise(double intrusion) => Math.Max(WeightOfIntrusion * intrusion, -intrusion);

    /// <summary>Past the usual gap, the miss grows with the square root of the time, as in a random walk.</summary>
    private readonly double GrowthOver(double logGap) => Math.Max(0, logGap - _usualLogGap) / 2;

    private readonly double SecondsTo(Fix fix) => (fix.Time - _last.Time).TotalSeconds;
}
