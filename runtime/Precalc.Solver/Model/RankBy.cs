namespace Precalc.Solver;

/// <summary>What makes one path better than another.</summary>
public enum RankBy
{
    /// <summary>More evidence leaves only that path.</summary>
    Support,

    /// <summary>A path is better if less evidence rules it out.</summary>
    Plausibility,
}
