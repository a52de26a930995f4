namespace Precalc.Solver;

/// <summary>What the evidence says of a path or a pattern.</summary>
/// <param name="Proposition">The path or the pattern.</param>
/// <param name="Support">The mass that leaves no other possibility.</param>
/// <param name="Plausibility">The mass that does not rule it out.</param>
public sealed record Belief(Proposition Proposition, Estimate Support, Estimate Plausibility);
