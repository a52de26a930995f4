using System.ComponentModel;

namespace Precalc.CompilerServices;

/// <summary>
/// The kernels of an evaluator for one kind of vector. A kernel that the evaluator lacks is null. For emitted code only.
/// </summary>
/// <param name="lanes">The number of scenarios that each kernel takes at once.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KernelForm(int lanes)
{
    /// <summary>The kernel that writes k to its first output.</summary>
    public RowKernel? Conflict { get; init; }

    /// <summary>The kernel that writes Z, times the kernel's unit, to its second output.</summary>
    public RowKernel? Normalizer { get; init; }

    /// <summary>The loops that give k and Z together, in place of the two kernels above.</summary>
    public SplitKernel? Split { get; init; }

    /// <summary>
    /// The kernel that writes the support and the plausibility of each row. The product of its two factors is 1/Z.
    /// </summary>
    public RowKernel? Table { get; init; }

    /// <summary>Writes the support and the plausibility of visiting each vertex, with the factors of <see cref="Table"/>.</summary>
    public RowKernel? Vertices { get; init; }

    /// <summary>In place of <see cref="Vertices"/>, a kernel of the first half of the vertices, with any middle one.</summary>
    public RowKernel? FirstVertices { get; init; }

    /// <summary>
    /// The kernel that writes the derivatives of k. Its factors are 1 and 0 to take them from k, or 0 and 1 to take them
    /// from Z.
    /// </summary>
    public RowKernel? ConflictGradient { get; init; }

    /// <summary>The loops that give the derivatives of k and of Z, in place of <see cref="ConflictGradient"/>.</summary>
    public GradientKernel? Gradient { get; init; }

    /// <summary>
    /// The kernel that writes the derivatives of the chosen paths, with the factors of <see cref="Table"/>. Beside
    /// <see cref="Gradient"/>, it holds Z and the pieces constant, and writes a longer row for each value: the derivative
    /// by each mass, the derivative by each piece, and the value itself. The kernel may then leave out zeros.
    /// </summary>
    public RowKernel? PathGradient { get; init; }

    /// <summary>
    /// Pieces of paths whose detours <see cref="Split"/> sums. The kernels of the paths find after their doubts the
    /// probability that each piece has no detour.
    /// </summary>
    public IReadOnlyList<VertexPath> Pieces { get; init; } = [];

    internal int Lanes => lanes;

    /// <summary>Some kernels of format version 2 cannot divide by a smaller Z, whatever their unit.</summary>
    internal double SmallestNormalizer { get; init; }
}
