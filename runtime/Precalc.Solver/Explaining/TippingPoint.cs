namespace Precalc.Solver;

/// <summary>The change of one mass that makes two paths tie.</summary>
/// <param name="Mass">The credibility or the doubt.</param>
/// <param name="From">The value of the mass in the evidence.</param>
/// <param name="To">
/// The value of the mass at which the paths tie. This equals <paramref name="From"/> if the paths tie already.
/// </param>
/// <param name="Rises">Whether the paths change places when the mass rises past the tie, and not when it falls.</param>
public sealed record TippingPoint(MassId Mass, double From, double To, bool Rises)
{
    internal double Distance => Math.Abs(To - From);

    /// <summary>Whether the two values differ only by rounding, so that they do not tell the direction.</summary>
    internal bool IsTieAlready => Distance <= 1e-12 * Math.Min(From, 1 - From);
}
