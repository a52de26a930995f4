using System.ComponentModel;

namespace Precalc.CompilerServices;

/// <summary>
/// The routines of a window that have a report in each lane, for one vector width. The routines check nothing. For emitted
/// code only.
/// </summary>
/// <remarks>
/// The routines use the tables of <see cref="ChainKernel"/>. They take whole vectors, also past the last report.
/// </remarks>
/// <param name="lanes">The reports in a vector, at most 8.</param>
/// <param name="workLength">The number of doubles in the kernel's work area, in whole cache lines.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SegmentKernel(int lanes, int workLength)
{
    internal int Lanes => lanes;

    internal int WorkLength => workLength;

    /// <summary>Writes the probability that each segment is cut, and 1 minus that probability as the segment's reach.</summary>
    public abstract void Cut(
        ref double doubts,
        ref double cuts,
        ref double reaches,
        ref double work,
        nuint firstReport,
        nuint endReport
    );

    /// <summary>Sums the reach itself, for where the difference has lost digits.</summary>
    public abstract void Reach(
        ref double doubts,
        ref double reaches,
        ref double work,
        nuint firstReport,
        nuint endReport
    );

    /// <summary>
    /// Writes how much the segments that end at each report would change the normalised Z, if no route could pass the
    /// report d before it. The change for a distance d goes in row d − 1.
    /// </summary>
    public abstract void Change(
        ref double doubts,
        ref double kept,
        ref double onwards,
        ref double changes,
        ref double work,
        nuint firstReport,
        nuint endReport
    );

    /// <summary>
    /// Writes a row of supports and a row of plausibilities. The routine reads the changes of w − 1 reports more.
    /// </summary>
    public abstract void Beliefs(
        ref double kept,
        ref double onwards,
        ref double changes,
        ref double beliefs,
        nuint firstReport,
        nuint endReport
    );
}
