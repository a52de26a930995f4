using System.ComponentModel;

namespace Precalc.CompilerServices;

/// <summary>
/// The routines of a window that take its reports one after another. The routines check nothing. For emitted code only.
/// </summary>
/// <remarks>
/// <para>
/// The routines work on tables that have a column for each report of a block, in rows of <see cref="RowLength"/> numbers.
/// Row d − 1 is for the segment from d reports earlier. The table of doubts starts w − 1 reports before the block.
/// </para>
/// <para>
/// A state has w + 1 weights. Weight d is the weight of "the last report to fire was d before the next one", and weight 0
/// is the weight of any earlier report or none. A routine that goes forward writes their total after them.
/// </para>
/// </remarks>
/// <param name="width">w.</param>
/// <param name="workLength">The number of doubles in the kernel's work area.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ChainKernel(int width, int workLength)
{
    /// <summary>The distance between two rows of a table, in numbers.</summary>
    public const int RowLength = 80;

    internal int Width => width;

    internal int WorkLength => workLength;

    /// <summary><see cref="SegmentKernel.Cut"/> for one report, from the groups of the w reports that end with it.</summary>
    public abstract void Cut(ref double doubtGroups, ref double cuts, ref double reaches, ref double work);

    /// <summary><see cref="SegmentKernel.Reach"/> for one report, from the groups of the w reports that end with it.</summary>
    public abstract void Reach(ref double doubtGroups, ref double reaches, ref double work);

    /// <summary>Copies the group of doubts of each report into its column.</summary>
    public abstract void Gather(ref double doubtGroups, ref double doubts, nuint firstReport, nuint endReport);

    /// <summary>
    /// Takes a state past some reports, and writes the conflict that they add after its total. The routine keeps the
    /// weights 1 to w before each report, and in one more row the weight of reaching the report.
    /// </summary>
    public abstract void Forward(
        ref double credibilities,
        ref double cuts,
        ref double reaches,
        ref double kept,
        ref double before,
        ref double after,
        nuint firstReport,
        nuint endReport
    );

    /// <summary>
    /// Takes the worth of each weight back past some reports. The routine writes two rows: the worth of each report having
    /// fired, and that worth times its credibility.
    /// </summary>
    public abstract void Backward(
        ref double credibilities,
        ref double reaches,
        ref double onwards,
        ref double worths,
        nuint firstReport,
        nuint endReport
    );

    /// <summary>
    /// Takes the most plausible starts of a path past one report. The state is indexed by the last report visited, and its
    /// total is the largest weight.
    /// </summary>
    public abstract void BestForward(
        ref double credibilities,
        ref double doubtGroups,
        ref double before,
        ref double after
    );

    /// <summary>Takes the most plausible ends back past one report, and writes the best ends that visit the report.</summary>
    public abstract void BestBackward(
        ref double credibilities,
        ref double doubtGroups,
        ref double worths,
        ref double visits
    );
}
