using System.ComponentModel;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace Precalc.CompilerServices;

/// <summary>
/// One straight-line program in three widths. The program checks nothing. For emitted code of format versions 1 and 2 only.
/// </summary>
/// <remarks>
/// A kernel writes <see cref="Rows"/> values to <c>first</c>. A normalising kernel writes as many to <c>second</c>,
/// and finds 1/Z in slot 0 of its scratch. Where that may not fit a double, the scalar form finds a further factor in
/// slot 1. In the vector forms, rows are <c>stride</c> doubles apart.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IKernel
{
    /// <summary>The number of values written to each output.</summary>
    static abstract int Rows { get; }

    /// <summary>The number of scratch slots used.</summary>
    static abstract int Slots { get; }

    /// <summary>Runs one scenario.</summary>
    static abstract void Run(ref double p, ref double q, ref double scratch, ref double first, ref double second);

    /// <summary>Runs a scenario in each of eight lanes.</summary>
    static abstract void Run(
        ref Vector512<double> p,
        ref Vector512<double> q,
        ref Vector512<double> scratch,
        ref double first,
        ref double second,
        nuint stride
    );

    /// <summary>Runs a scenario in each lane of the machine's own vector.</summary>
    static abstract void Run(
        ref Vector<double> p,
        ref Vector<double> q,
        ref Vector<double> scratch,
        ref double first,
        ref double second,
        nuint stride
    );
}
