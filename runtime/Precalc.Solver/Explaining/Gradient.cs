using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Explaining;

/// <summary>An unnormalised value, and its derivatives by each mass.</summary>
/// <param name="Value">The value.</param>
/// <param name="Unit">Keeps the slopes in the range of a double. It is the value itself, unless that is 0.</param>
/// <param name="Slopes">The derivatives, as multiples of the unit.</param>
internal sealed record Gradient(WideDouble Value, WideDouble Unit, double[] Slopes);
