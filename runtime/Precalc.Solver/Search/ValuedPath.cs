using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Search;

/// <summary>A path with the unnormalised support or plausibility that ranks it.</summary>
internal readonly record struct ValuedPath(VertexPath Path, Bounds Value);
