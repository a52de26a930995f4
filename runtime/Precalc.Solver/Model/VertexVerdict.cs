namespace Precalc.Solver;

/// <summary>What the evidence says of the path visiting one vertex.</summary>
/// <param name="IsOnBestPath">Whether the most plausible path visits the vertex.</param>
/// <param name="Support">A lower bound on the normalised support of the visit.</param>
/// <param name="Plausibility">An upper bound on the normalised plausibility of the visit.</param>
/// <param name="MeetsTolerance">
/// Whether both bounds are within the tolerance of the true values. The bounds are valid in any case.
/// </param>
public readonly record struct VertexVerdict(
    bool IsOnBestPath,
    double Support,
    double Plausibility,
    bool MeetsTolerance
);
