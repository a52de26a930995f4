namespace Precalc;

/// <summary>
/// How the combined mass divides. The conflict and the normalizer sum to 1, but each keeps its own relative accuracy when
/// it is tiny.
/// </summary>
/// <param name="Conflict">k, the mass that agrees with no path.</param>
/// <param name="Normalizer">Z = 1 − k. A normalised value times Z is the unnormalised one.</param>
public readonly record struct Totals(double Conflict, double Normalizer);
