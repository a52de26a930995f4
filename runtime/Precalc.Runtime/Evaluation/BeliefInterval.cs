namespace Precalc;

/// <summary>What the evidence says of one proposition, normalised.</summary>
/// <param name="Support">The mass that leaves no other possibility.</param>
/// <param name="Plausibility">The mass that does not rule the proposition out.</param>
public readonly record struct BeliefInterval(double Support, double Plausibility);
