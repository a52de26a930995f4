namespace Precalc;

/// <summary>The evidence against the direct step from one vertex to a later one.</summary>
/// <param name="From">The earlier vertex, counted from 1.</param>
/// <param name="To">The later vertex.</param>
/// <param name="Doubt">The mass against the step, from 0 (no doubt) to 1 (impossible).</param>
public readonly record struct Edge(int From, int To, double Doubt);
