namespace Precalc.Solver;

/// <summary>What computes the results.</summary>
public enum Engine
{
    /// <summary>The evaluator of the options if it can answer the query, and otherwise the solver.</summary>
    Auto,

    /// <summary>An emitted evaluator.</summary>
    Generated,

    /// <summary>Sums worked out at run time: exact where that is cheap, and with guaranteed bounds beyond.</summary>
    Solver,

    /// <summary>The paper's new algorithm (§6), for up to 12 vertices and no patterns.</summary>
    Paper,

    /// <summary>Dempster's rule step by step (§5), for up to 6 vertices.</summary>
    Classic,
}
