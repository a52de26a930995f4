namespace Precalc.Solver.Model;

/// <summary>One of the paper's k_ij, and its share of the whole conflict.</summary>
internal sealed record EdgeConflict(MassId Edge, Estimate Conflict, double Share);
