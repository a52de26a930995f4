using System.ComponentModel;

namespace Precalc.CompilerServices;

/// <summary>
/// The loops that give k and Z from a split in the middle of the graph, for one vector width. The loops check nothing. For
/// emitted code only.
/// </summary>
/// <remarks>
/// A kernel has one scenario, or else one in each lane. Every number of its inputs and of its two work areas is then a
/// whole vector. The sums over the crossing edges are divided into groups. These sums only read the shared area, so threads
/// with an area of their own may each sum some groups.
/// </remarks>
/// <param name="sharedLength">The doubles in the shared area, in whole cache lines.</param>
/// <param name="ownLength">The doubles in a thread's own area.</param>
/// <param name="leftCount">The number of vertices in the left half. The last ones number the groups.</param>
/// <param name="groupCount">The number of groups, a power of 2.</param>
/// <param name="unit">A power of 2 that all results of the kernel are multiplied by, so that none underflows.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SplitKernel(int sharedLength, int ownLength, int leftCount, int groupCount, double unit)
{
    internal double Unit => unit;

    internal int SharedLength => sharedLength;

    internal int OwnLength => ownLength;

    internal int LeftCount => leftCount;

    internal int GroupCount => groupCount;

    /// <summary>
    /// Fills the shared area. The first three numbers of the area are the conflict within the halves, the probability that
    /// both are consistent, and the part of that probability in which one half has no fired vertex.
    /// </summary>
    public abstract void Sweep(ref double credibilities, ref double doubts, ref double sharedArea);

    /// <summary>Sums the conflict between the halves over some groups, into the first number of the own area.</summary>
    public abstract void SumBlocked(
        ref double credibilities,
        ref double doubts,
        ref double sharedArea,
        ref double ownArea,
        nuint firstGroup,
        nuint endGroup
    );

    /// <summary>Rewrites the shared area for <see cref="SumOpen"/>. Only a kernel of one scenario can.</summary>
    public virtual void PrepareOpen(ref double credibilities, ref double doubts, ref double sharedArea) =>
        throw new NotSupportedException();

    /// <summary>
    /// Sums the probability that a consistent path joins the halves over some groups, into the first number of the own
    /// area.
    /// </summary>
    public virtual void SumOpen(
        ref double credibilities,
        ref double doubts,
        ref double sharedArea,
        ref double ownArea,
        nuint firstGroup,
        nuint endGroup
    ) => throw new NotSupportedException();

    /// <summary>
    /// Writes the results of all paths. Only emitted code of format version 2 overrides and calls this method.
    /// </summary>
    public virtual void Table(
        ref double credibilities,
        ref double doubts,
        ref double workArea,
        ref double support,
        ref double plausibility,
        nuint stride
    ) => throw new NotSupportedException();
}
