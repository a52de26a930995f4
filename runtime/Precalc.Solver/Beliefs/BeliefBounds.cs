using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Beliefs;

/// <summary>Bounds on the support and on the plausibility of one proposition.</summary>
internal readonly record struct BeliefBounds(Bounds Support, Bounds Plausibility);
