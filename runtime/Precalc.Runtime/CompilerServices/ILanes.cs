using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Precalc.CompilerServices;

/// <summary>What the batch loop needs from one vector width.</summary>
internal interface ILanes<TVector>
    where TVector : unmanaged
{
    /// <summary>The larger of the bits of two vectors, read as unsigned integers. See <see cref="InputChecks.BitsOfOne"/>.</summary>
    static abstract TVector MaxBits(TVector x, TVector y);

    static abstract bool AnyBitsAboveOne(TVector x);

    /// <summary>1/Z, or 0 in a lane with total conflict.</summary>
    static abstract TVector Scale(TVector normalizer);

    static abstract void Run<TKernel>(ref TVector p, ref TVector q, ref TVector scratch, ref double first, ref double second, nuint stride)
        where TKernel : struct, IKernel;
}

internal readonly struct WideLanes : ILanes<Vector512<double>>
{
    public static Vector512<double> MaxBits(Vector512<double> x, Vector512<double> y) => Vector512.Max(x.AsUInt64(), y.AsUInt64()).AsDouble();

    public static bool AnyBitsAboveOne(Vector512<double> x) => Vector512.GreaterThanAny(x.AsUInt64(), Vector512.Create(InputChecks.BitsOfOne));

    public static Vector512<double> Scale(Vector512<double> normalizer) =>
        Vector512.GreaterThanOrEqual(normalizer, Vector512.Create(BatchRunner.SmallestNormalizer)) & (Vector512<double>.One / normalizer);

    public static void Run<TKernel>(
        ref Vector512<double> p, ref Vector512<double> q, ref Vector512<double> scratch, ref double first, ref double second, nuint stride)
        where TKernel : struct, IKernel => TKernel.Run(ref p, ref q, ref scratch, ref first, ref second, stride);
}

internal readonly struct NativeLanes : ILanes<Vector<double>>
{
    public static Vector<double> MaxBits(Vector<double> x, Vector<double> y) =>
        Vector.AsVectorDouble(Vector.Max(Vector.AsVectorUInt64(x), Vector.AsVectorUInt64(y)));

    public static bool AnyBitsAboveOne(Vector<double> x) => Vector.GreaterThanAny(Vector.AsVectorUInt64(x), Vector.Create(InputChecks.BitsOfOne));

    public static Vector<double> Scale(Vector<double> normalizer) =>
        Vector.GreaterThanOrEqual<double>(normalizer, Vector.Create(BatchRunner.SmallestNormalizer)) & (Vector<double>.One / normalizer);

    public static void Run<TKernel>(
        ref Vector<double> p, ref Vector<double> q, ref Vector<double> scratch, ref double first, ref double second, nuint stride)
        where TKernel : struct, IKernel => TKernel.Run(ref p, ref q, ref scratch, ref first, ref second, stride);
}

/// <summary>For a batch shorter than a vector, and for machines without vectors.</summary>
internal readonly struct OneLane : ILanes<double>
{
    public static double MaxBits(double x, double y) => BitConverter.DoubleToUInt64Bits(x) > BitConverter.DoubleToUInt64Bits(y) ? x : y;

    public static bool AnyBitsAboveOne(double x) => BitConverter.DoubleToUInt64Bits(x) > InputChecks.BitsOfOne;

    public static double Scale(double normalizer) => normalizer >= BatchRunner.SmallestNormalizer ? 1 / normalizer : 0;

    /// <summary>The scalar form writes adjacent rows, so they pass through the scratch after the kernel's own slots.</summary>
    public static void Run<TKernel>(ref double p, ref double q, ref double scratch, ref double first, ref double second, nuint stride)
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
