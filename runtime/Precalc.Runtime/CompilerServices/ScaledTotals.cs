namespace Precalc.CompilerServices;

/// <summary>k and Z, with Z counted in a unit so large that it cannot underflow.</summary>
/// <remarks>
/// Unless it is 0, Z has a term with one factor of at least 2^-53 for each vertex but one. So 2^1000 · Z is an
/// ordinary double for up to 39 vertices, and is 0 only in total conflict.
/// </remarks>
/// <param name="Conflict">k.</param>
/// <param name="ScaledNormalizer">Z times the unit.</param>
/// <param name="Unit">A power of 2.</param>
internal readonly record struct ScaledTotals(double Conflict, double ScaledNormalizer, double Unit)
{
    public bool IsTotalConflict => ScaledNormalizer == 0;

    /// <summary>A Z that underflows is given as the smallest double, since 0 would mean total conflict.</summary>
    public Totals Unscaled => new(Conflict, IsTotalConflict ? 0 : Math.Max(ScaledNormalizer / Unit, double.Epsilon));

    public InverseNormalizer Inverse =>
        Unit > 1 && ScaledNormalizer < 1 ? new(Unit, 1 / ScaledNormalizer) : new(Unit / ScaledNormalizer, Rest: 1);
}

/// <summary>1/Z as a product, since it may not fit a double. A normalising kernel finds it in its first slots.</summary>
/// <param name="First">The factor that a plausibility starts with.</param>
/// <param name="Rest">That which it ends with. It is 1 unless Z is below 2^-1000.</param>
internal readonly record struct InverseNormalizer(double First, double Rest);
