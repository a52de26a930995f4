using Precalc.Recurrences.Numbers;

namespace Precalc.Solver;

/// <summary>What the evidence says of a path or a pattern.</summary>
/// <param name="Proposition">The path or the pattern.</param>
/// <param name="Support">The mass that leaves no other possibility.</param>
/// <param name="Plausibility">The mass that does not rule the proposition out.</param>
public sealed record Belief(Proposition Proposition, Estimate Support, Estimate Plausibility)
{
    /// <summary>The two are summed apart, so rounding or wide bounds can leave the support the larger. They then meet.</summary>
    internal static Belief InOrder(Proposition proposition, Estimate support, Estimate plausibility)
    {
        if (plausibility.Middle < support.Middle)
        {
            WideDouble withinBoth = WideDouble.Max(plausibility.Middle, support.Bounds.Low);
            (support, plausibility) = (support.WithValue(withinBoth), plausibility.WithValue(withinBoth));
        }

        return new Belief(proposition, support, plausibility);
    }
}
