using Precalc.Symbolic;

namespace Precalc.Generator.Expansion;

/// <summary>A scheduled program, which becomes one routine of an evaluator.</summary>
/// <param name="Name">What the emitted code calls it.</param>
/// <param name="Program">Its variables are those of <see cref="KernelVariables"/>.</param>
/// <param name="Normalises">
/// Whether each row has two outputs, a support and a plausibility, which are divided by Z.
/// </param>
internal sealed record Kernel(string Name, StraightLineProgram Program, bool Normalises)
{
    /// <summary>What it was made from. A gradient is not simplified, and has none.</summary>
    public Unsimplified? Original { get; init; }

    /// <summary>What a row stands for, as a comment on its stores.</summary>
    public Func<int, string>? LabelOf { get; init; }

    /// <summary>Whether its rows are derivatives, and so no probabilities.</summary>
    public bool IsGradient { get; init; }

    /// <summary>Whether the runtime clears its outputs first.</summary>
    public bool LeavesOutZeros { get; init; }

    /// <summary>With the division that makes 1/Z.</summary>
    public int Operations => Program.Order.Count + (Normalises ? 1 : 0);

    public int Rows => Program.Outputs.Length / (Normalises ? 2 : 1);
}

/// <summary>Some results, as the recurrences built them.</summary>
internal sealed record Unsimplified(ExpressionGraph Graph, int[] Roots);
