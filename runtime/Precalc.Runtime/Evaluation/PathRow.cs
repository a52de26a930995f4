namespace Precalc;

/// <summary>One row of the table of all paths.</summary>
/// <param name="Row">The number of the row, which <see cref="VertexPath.FromIndex"/> turns into the path.</param>
/// <param name="Support">The normalised support.</param>
/// <param name="Plausibility">The normalised plausibility.</param>
public readonly record struct PathRow(int Row, double Support, double Plausibility);
