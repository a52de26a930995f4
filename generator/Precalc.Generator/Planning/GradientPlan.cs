using Precalc.Recurrences;

namespace Precalc.Generator.Planning;

/// <summary>How the derivatives of k and Z are divided among lanes, codelets and loops, in one form.</summary>
/// <param name="Form">The vectors.</param>
/// <param name="Left">The number of vertices in the left half.</param>
/// <param name="Right">The number of vertices in the right half.</param>
/// <param name="LowBits">The right vertices whose subsets are unrolled in the crossing.</param>
/// <param name="VectorsPerGroup">The vectors of left sets that share each load of the right table.</param>
internal sealed record GradientPlan(VectorForm Form, int Left, int Right, int LowBits, int VectorsPerGroup)
{
    /// <summary>From here the crossing takes most of the time, and its table outgrows the first-level cache.</summary>
    private const int FewestVerticesForLongCodelets = 16;

    /// <summary>A half has enough for one group, and for the unrolled subsets.</summary>
    public int FewestInHalf => Math.Max(LowBits, Form.LaneBits + int.Log2(VectorsPerGroup));

    /// <inheritdoc cref="SplitPlan.Unit"/>
    public double Unit => Math.Sqrt(Underflow.UnitFor(Left + Right));

    public static GradientPlan For(int vertexCount, VectorForm form)
    {
        bool isLarge = vertexCount >= FewestVerticesForLongCodelets;
        var plan = new GradientPlan(
            form,
            Left: 0,
            Right: 0,
            LowBits: isLarge ? 4 : 3,
            VectorsPerGroup: isLarge ? 4 : 2
        );
        return plan.Resized(vertexCount);
    }

    /// <summary>The plan of these loops when they run for another number of vertices.</summary>
    public GradientPlan Resized(int vertexCount) =>
        this with
        {
            Left = Math.Max(FewestInHalf, vertexCount - (vertexCount / 2)),
            Right = Math.Max(FewestInHalf, vertexCount / 2),
        };
}
