using System.ComponentModel;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace Precalc.CompilerServices;

/// <summary>Stands for a kernel that a call does not run. For emitted code of format versions 1 and 2 only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct NoKernel : IKernel
{
    static int IKernel.Rows => 0;

    static int IKernel.Slots => 0;

    static void IKernel.Run(ref double p, ref double q, ref double scratch, ref double first, ref double second) { }

    static void IKernel.Run(
        ref Vector512<double> p,
        ref Vector512<double> q,
        ref Vector512<double> scratch,
        ref double first,
        ref double second,
        nuint stride
    ) { }

    static void IKernel.Run(
        ref Vector<double> p,
        ref Vector<double> q,
        ref Vector<double> scratch,
        ref double first,
        ref double second,
        nuint stride
    ) { }
}
