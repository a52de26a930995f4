using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Chains;

/// <summary>
/// A factor, and the relative change in a result for a unit change in it. It only steers the work, so it may be rough.
/// </summary>
internal readonly record struct Demand(ChainFactor Factor, WideDouble Importance)
{
    /// <summary>A part over its whole, at whichever end of the bounds that is larger.</summary>
    public static WideDouble ShareOf(Bounds part, Bounds whole)
    {
        if (whole.IsZero)
        {
            return WideDouble.Zero;
        }

        WideDouble atLowEnd = whole.Low.IsZero ? WideDouble.Zero : part.Low / whole.Low;
        return WideDouble.Max(part.High / whole.High, atLowEnd);
    }
}
