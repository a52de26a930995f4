using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Precalc.CompilerServices;

/// <summary>What the batch loop needs from one vector width.</summary>
internal interface ILanes<TVector>
    where TVector : unmanaged
{
    /// <summary>Sets the sign of each lane of <paramref name="signs"/> that may not hold a mass. See <see cref="InputChecks.BitsOfOne"/>.</summary>
    static abstract TVector Screen(TVector signs, TVector masses);

    static abstract bool AnySign(TVector signs);

    /// <summary>1/Z, or 0 in a lane with total conflict.</summary>
    static abstract TVector Scale(TVector normalizer);

    static abstract void Run<TKernel>(
        ref TVector p,
        ref TVector q,
        ref TVector scratch,
        ref double first,
        ref double second,
        nuint stride
    )
        where TKernel : struct, IKernel;
}

internal readonly struct WideLanes : ILanes<Vector512<double>>
{
    public static Vector512<double> Screen(Vector512<double> signs, Vector512<double> masses) =>
        signs | masses | (Vector512.Create(InputChecks.BitsOfOne) - masses.AsInt64()).AsDouble();

    public static bool AnySign(Vector512<double> signs) => signs.ExtractMostSignificantBits() != 0;

    public static Vector512<double> Scale(Vector512<double> normalizer) =>
        Vector512.GreaterThanOrEqual(normalizer, Vector512.Create(BatchRunner.SmallestNormalizer))
        & (Vector512<double>.One / normalizer);

    public static void Run<TKernel>(
        ref Vector512<double> p,
        ref Vector512<double> q,
        ref Vector512<double> scratch,
        ref double first,
        ref double second,
        nuint stride
    )
        where TKernel : struct, IKernel => TKernel.Run(ref p, ref q, ref scratch, ref first, ref second, stride);
}

internal readonly struct NativeLanes : ILanes<Vector<double>>
{
    public static Vector<double> Screen(Vector<double> signs, Vector<double> masses) =>
        signs | masses | Vector.AsVectorDouble(Vector.Create(InputChecks.BitsOfOne) - Vector.AsVectorInt64(masses));

    public static bool AnySign(Vector<double> signs) =>
        Vector.LessThanAny(Vector.AsVectorInt64(signs), Vector<long>.Zero);

    public static Vector<double> Scale(Vector<double> normalizer) =>
        Vector.GreaterThanOrEqual<double>(normalizer, Vector.Create(BatchRunner.SmallestNormalizer))
        & (Vector<double>.One / normalizer);

    public static void Run<TKernel>(
        ref Vector<double> p,
        ref Vector<double> q,
        ref Vector<double> scratch,
        ref double first,
        ref double second,
        nuint stride
    )
        where TKernel : struct, IKernel => TKernel.Run(ref p, ref q, ref scratch, ref first, ref second, stride);
}

/// <summary>For a batch shorter than a vector, and for machines without vectors.</summary>
internal readonly struct OneLane : ILanes<double>
{
    public static double Screen(double signs, double masses) => masses is >= 0 and <= 1 ? signs : -1;

    public static bool AnySign(double signs) => signs < 0;

    public static double Scale(double normalizer) => normalizer >= BatchRunner.SmallestNormalizer ? 1 / normalizer : 0;

    /// <summary>The scalar form writes adjacent rows, so they pass through the scratch after the kernel's own slots.</summary>
    public static void Run<TKernel>(
        ref double p,
        ref double q,
        ref double scratch,
        ref double first,
        ref double second,
        nuint stride
    )
        where TKernel : struct, IKernel
    {
        ref double firstRows = ref Unsafe.Add(ref scratch, TKernel.Slots);
        ref double secondRows = ref Unsafe.Add(ref firstRows, TKernel.Rows);
        TKernel.Run(ref p, ref q, ref scratch, ref firstRows, ref secondRows);
        for (nuint row = 0; row < (nuint)TKernel.Rows; row++)
        {
            // In this order, so that a kernel with one output may be given it twice.
            Unsafe.Add(ref second, row * stride) = Unsafe.Add(ref secondRows, row);
            Unsafe.Add(ref first, row * stride) = Unsafe.Add(ref firstRows, row);
        }
    }
}
