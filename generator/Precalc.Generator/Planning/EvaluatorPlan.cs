using Precalc.Generator.Expansion;

namespace Precalc.Generator.Planning;

/// <summary>How an evaluator gets each of its results. The default expands everything in full, for one scenario.</summary>
internal sealed record EvaluatorPlan
{
    public TotalsWay Totals { get; init; }

    /// <summary>Whether all paths come from loops.</summary>
    public bool HasTableInLoops { get; init; }

    /// <summary>If the loops of k sum the detours of pieces, the fewest vertices that such a piece leaves out.</summary>
    public int? FewestLeftOut { get; init; }

    public GradientWay Gradients { get; init; }

    public VertexWay Vertices { get; init; }

    /// <summary>The results that are also emitted with a scenario in each lane. Z goes with k.</summary>
    public IReadOnlyList<KernelKind> InLanes { get; init; } = [];

    public bool IsSplit => Totals != TotalsWay.Expanded;

    public bool HasGradientInLoops => Gradients is GradientWay.Loops or GradientWay.LoopsAndSlopes;

    public bool HasLanes(KernelKind kind) =>
        InLanes.Contains(kind == KernelKind.Normalizer ? KernelKind.Conflict : kind);
}

/// <summary>Where k and Z come from.</summary>
internal enum TotalsWay
{
    Expanded,
    Loops,

    /// <summary>Loops with short codelets, which take less source and more time.</summary>
    ShortLoops,
}

/// <summary>Where the support and the plausibility of visiting each vertex come from.</summary>
internal enum VertexWay
{
    None,
    Expanded,
    Loops,
}

internal enum GradientWay
{
    None,
    Expanded,

    /// <summary>Loops for k, Z and the long pieces. The rest of a path's derivatives is expanded.</summary>
    Loops,

    /// <summary>
    /// Loops for k, Z and the long pieces. The rest of a path's derivative is the slope between the path's values at two
    /// values of a mass.
    /// </summary>
    LoopsAndSlopes,
}
