using System.ComponentModel;

namespace Precalc.CompilerServices;

/// <summary>
/// The loops that give the derivatives of k or Z from a split, for one vector width. The loops check nothing. For emitted
/// code only.
/// </summary>
/// <remarks>
/// <para>
/// The work area starts with a square table of the masses. Its rows and columns are the left half and then the right half,
/// each from its outer end. The credibilities are on the diagonal, and the doubts below it. A second area with the same
/// layout has the derivative by each number of the first. The second area must be all 0 at first, and is 0 again after the
/// reverse sweep, except for the table of the masses.
/// </para>
/// <para>
/// The halves may have fewer vertices than the kernel has room for, which serves the pieces of paths.
/// </para>
/// </remarks>
/// <param name="length">The doubles in each of the two areas, in whole cache lines.</param>
/// <param name="left">The most vertices in the left half.</param>
/// <param name="right">The most vertices in the right half.</param>
/// <param name="fewest">The fewest vertices in either half.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class GradientKernel(int length, int left, int right, int fewest)
{
    /// <summary>A power of 2 that all derivatives are multiplied by, so that none underflows.</summary>
    public double Unit { get; protected init; } = 1;

    internal int Length => length;

    internal int Left => left;

    internal int Right => right;

    internal int Fewest => fewest;

    /// <summary>Fills the tables of both halves.</summary>
    public abstract void Sweep(ref double values, ref double derivatives, int leftCount, int rightCount);

    /// <summary>Gives the derivatives of k by the tables that <see cref="Sweep"/> fills.</summary>
    public abstract void ReverseBlocked(ref double values, ref double derivatives, int leftCount, int rightCount);

    /// <summary>Gives the derivatives of Z by the tables that <see cref="Sweep"/> fills.</summary>
    public abstract void ReverseOpen(ref double values, ref double derivatives, int leftCount, int rightCount);

    /// <summary>Takes the derivatives from the tables back to the masses.</summary>
    public abstract void ReverseSweep(ref double values, ref double derivatives, int leftCount, int rightCount);
}
