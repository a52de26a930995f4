namespace Precalc;

/// <summary>No path agrees with the certain evidence, so Dempster's rule has no normalised answer.</summary>
/// <param name="message">What clashes.</param>
/// <param name="clash">The masses of 1 that contradict each other.</param>
public sealed class TotalConflictException(string message, IReadOnlyList<MassId> clash) : Exception(message)
{
    /// <summary>
    /// Two certain vertices, then the impossible steps that part them. Lowering any one of these masses
    /// removes this clash. Empty if the evaluator that threw does not look for the cause.
    /// </summary>
    public IReadOnlyList<MassId> Clash { get; } = clash;
}
