using Precalc.Tracking;
using static System.FormattableString;

namespace Precalc.IO.Tracks.Judging;

/// <summary>The step from one row to a later one, as a model sees it, and the words for it in notes and warnings.</summary>
internal readonly record struct Step(TrackRow From, TrackRow To, DoubtModel Model)
{
    private const double ImpossibleDoubt = 0.999;
    private const double MetresPerKilometre = 1000;

    public double Metres => From.MetresTo(To);

    public double Seconds => (To.Fix!.Value.Time - From.Fix!.Value.Time).TotalSeconds;

    public double Doubt => Model.Doubt(From.Fix!.Value, To.Fix!.Value);

    public bool IsImpossible => Doubt >= ImpossibleDoubt;

    /// <summary>Whether it needs more than the highest speed, by more than the errors of its fixes excuse.</summary>
    public bool IsTooFast =>
        Allowance is Allowance allowed
        && Metres > allowed.Metres
        && Metres > allowed.MaxSpeed * Seconds
        && !IsImpossible;

    /// <summary>A GPX file may have all its points on one line.</summary>
    public string Name => $"line {From.Line} to {To.Line} (row {From.Index + 1} to {To.Index + 1} of the data)";

    /// <summary>Such as "1330 km in 30 s".</summary>
    public string Size => Invariant($"{Distance(Metres)} in {Seconds:0.###} s");

    /// <summary>Such as "which needs 2.5 m/s".</summary>
    public string Speed => Seconds == 0 ? "at the same time" : Invariant($"which needs {Metres / Seconds:0.0#} m/s");

    /// <summary>What a doubted step was compared with, unless that was simply the highest speed. Otherwise it is empty.</summary>
    public string Comparison
    {
        get
        {
            if (Allowance is not Allowance allowed || Metres <= allowed.Metres)
            {
                return "";
            }

            if (allowed.IsByPace)
            {
                return $"the track's own pace and the errors allow {Distance(allowed.Metres)} for that step";
            }

            return Metres <= allowed.MaxSpeed * Seconds
                ? $"with the early onset, doubt begins at {Distance(allowed.Metres)} for that step"
                : "";
        }
    }

    private Allowance? Allowance => Model.AllowanceOf(From.Fix!.Value, To.Fix!.Value);

    public static string Distance(double metres) =>
        metres < MetresPerKilometre ? Invariant($"{metres:0} m") : Invariant($"{metres / MetresPerKilometre:0.#} km");
}
