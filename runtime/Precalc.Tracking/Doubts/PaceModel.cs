using Precalc.Tracking.Doubts;

namespace Precalc.Tracking;

/// <summary>Doubt on a step that is long for its track. The model learns the pace and the error of the fixes from the track.</summary>
/// <remarks>
/// <para>
/// A step is allowed one and a half times the distance that the track makes good in that time, plus an error. The error is three times
/// the usual distance of a fix from the line between its neighbours, and at least 20 m. Beyond that, doubt rises as in
/// <see cref="SpeedModel"/>. So the model finds spikes far below the highest speed, but it may also drop a real, brief foray.
/// </para>
/// <para>
/// A step over more than 50 fixes is allowed the highest speed, or a track that travels would doubt nearly all pairs. The
/// errors of single fixes are not used, because a poor fix's own error would excuse the very jump that makes it false.
/// </para>
/// </remarks>
public class PaceModel : DoubtModel
{
    private const int MostFixesPassedOver = 50;
    private const double LeastErrorMetres = 20;
    private const double ErrorPerScatter = 3;

    private static readonly PaceSettings OfGps = new(
        ShareOfHighestSpeed: 0,
        ShareOfPace: 1.5,
        LineReaches: [0, 4],
        Steepness: 2,
        ErrorOfStep: null
    );

    private readonly double _maxSpeed;
    private readonly PaceSettings _settings;

    // Fitting sets these two in a copy.
    private double _errorOfStep;
    private Progress _progress = Progress.Of([], maxSpeed: 0, lineReaches: []);

    /// <summary>Until it is fitted to a track, the model takes the object to be at rest.</summary>
    /// <param name="maxSpeed">The object's highest speed, in metres a second.</param>
    /// <exception cref="InvalidInputException">The speed is not a finite number above 0.</exception>
    public PaceModel(double maxSpeed)
        : this(maxSpeed, OfGps) { }

    private protected PaceModel(double maxSpeed, PaceSettings settings)
    {
        _maxSpeed = Require.Positive(maxSpeed, "highest speed");
        _settings = settings;
        _errorOfStep = settings.ErrorOfStep ?? LeastErrorMetres;
    }

    internal override int StepsAlwaysAsked => MostFixesPassedOver + 1;

    /// <inheritdoc/>
    public override double Doubt(Fix earlier, Fix later)
    {
        double distance = earlier.Position.DistanceTo(later.Position);
        return distance <= UndoubtedDistance(later.Time - earlier.Time)
            ? 0
            : SpeedModel.DoubtBeyond(AllowanceOf(earlier, later)!.Value.Metres, distance, _settings.Steepness);
    }

    /// <inheritdoc/>
    public override Allowance? AllowanceOf(Fix earlier, Fix later)
    {
        TimeSpan time = later.Time - earlier.Time;
        (int fixes, double madeGood) = _progress.Between(earlier.Time, later.Time);
        double byPace = UndoubtedDistance(time) + (_settings.ShareOfPace * madeGood);
        bool isByPace = fixes - 2 <= MostFixesPassedOver && byPace < AtHighestSpeed(time);
        return new Allowance(isByPace ? byPace : AtHighestSpeed(time), _maxSpeed, isByPace);
    }

    /// <inheritdoc/>
    public override double UndoubtedDistance(TimeSpan time) =>
        _errorOfStep + (_settings.ShareOfHighestSpeed * _maxSpeed * time.TotalSeconds);

    /// <inheritdoc/>
    public override DoubtModel FittedTo(IReadOnlyList<Fix> fixes)
    {
        Fix[] inTimeOrder = [.. fixes.OrderBy(fix => fix.Time)];
        var fitted = (PaceModel)MemberwiseClone();
        fitted._progress = Progress.Of(inTimeOrder, _maxSpeed, _settings.LineReaches);
        fitted._errorOfStep = _settings.ErrorOfStep
            ?? Math.Max(LeastErrorMetres, ErrorPerScatter * Progress.ScatterOf(inTimeOrder));
        return fitted;
    }

    internal override DoubtModel ForSeparating() => new SpeedModel(_maxSpeed, errorAllowance: 1);

    internal override double UndoubtedDistance(TimeSpan time, double earlierError, double laterError) =>
        AtHighestSpeed(time);

    private double AtHighestSpeed(TimeSpan time) => _errorOfStep + (_maxSpeed * time.TotalSeconds);
}
