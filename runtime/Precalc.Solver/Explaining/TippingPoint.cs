namespace Precalc.Solver.Explaining;

/// <summary>The move of one mass that makes two paths tie.</summary>
/// <param name="Mass">Which one.</param>
/// <param name="From">Its value.</param>
/// <param name="To">Its value at the tie, which is the same if they tie already.</param>
/// <param name="Rises">The direction in which they then change places.</param>
internal sealed record TippingPoint(MassId Mass, double From, double To, bool Rises)
{
    public double Distance => Math.Abs(To - From);

    /// <summary>But for rounding, so that the two values do not tell the direction.</summary>
    public bool IsTieAlready => Distance <= 1e-12 * Math.Min(From, 1 - From);
}
