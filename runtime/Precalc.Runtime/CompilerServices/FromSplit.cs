using System.Diagnostics;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace Precalc.CompilerServices;

/// <summary>Stands in a batch for the conflict or the normalizer, where a <see cref="SplitRunner"/> gives it.</summary>
internal readonly struct FromSplit : IKernel
{
    public static int Rows => 1;

    public static int Slots => 0;

    public static void Run(ref double p, ref double q, ref double scratch, ref double first, ref double second) =>
        throw new UnreachableException();

    public static void Run(
        ref Vector512<double> p,
        ref Vector512<double> q,
        ref Vector512<double> scratch,
        ref double first,
        ref double second,
        nuint stride
    ) => throw new UnreachableException();

    public static void Run(
        ref Vector<double> p,
        ref Vector<double> q,
        ref Vector<double> scratch,
        ref double first,
        ref double second,
        nuint stride
    ) => throw new UnreachableException();
}
