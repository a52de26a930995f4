using Precalc.CompilerServices;
using Precalc.Symbolic;

namespace Precalc.Generator.Expansion;

/// <summary>A result that is expanded in full. It becomes one <see cref="RowKernel"/> of an evaluator.</summary>
/// <param name="Kind">Which result.</param>
/// <param name="Program">Its variables are those of <see cref="KernelVariables"/>.</param>
internal sealed record Kernel(KernelKind Kind, StraightLineProgram Program)
{
    /// <summary>What it was made from. A gradient is not simplified, and has none.</summary>
    public Unsimplified? Original { get; init; }

    /// <summary>What a row stands for, as a comment on its stores.</summary>
    public Func<int, string>? LabelOf { get; init; }

    /// <summary>Whether the runtime clears its outputs first, and finishes them.</summary>
    public bool IsPartial { get; init; }

    /// <summary>Whether it gives the values of the paths, and a loop around it their derivatives.</summary>
    public bool IsInSlopeLoop { get; init; }

    /// <summary>Whether each row has two outputs, for a support and a plausibility, which are divided by Z.</summary>
    public bool Normalises => Kind is KernelKind.Table or KernelKind.Vertices or KernelKind.PathGradient;

    /// <summary>With the division that makes 1/Z.</summary>
    public int Operations => Program.Arithmetic.Count() + (Normalises ? 1 : 0);

    public int Rows => Program.Outputs.Length / (Normalises ? 2 : 1);
}

/// <summary>A result, by the name of its property in <see cref="KernelForm"/>.</summary>
internal enum KernelKind
{
    Conflict,
    Normalizer,
    Table,
    Vertices,
    ConflictGradient,
    PathGradient,
}

/// <summary>Some results, as the recurrences built them.</summary>
internal sealed record Unsimplified(ExpressionGraph Graph, int[] Roots)
{
    public (ExpressionGraph Graph, int[] Roots) Simplified() => Simplifier.Simplify(Graph, Roots);

    public StraightLineProgram Scheduled()
    {
        (ExpressionGraph graph, int[] roots) = Simplified();
        return StraightLineProgram.Schedule(graph, roots);
    }
}
