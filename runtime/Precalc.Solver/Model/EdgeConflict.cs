namespace Precalc.Solver;

/// <summary>The part of the conflict that arises between two vertices, which the paper calls k_ij.</summary>
/// <param name="Edge">The doubt on the step between the two vertices.</param>
/// <param name="Conflict">The part of the conflict.</param>
/// <param name="Share">The part divided by the whole conflict.</param>
public sealed record EdgeConflict(MassId Edge, Estimate Conflict, double Share);
