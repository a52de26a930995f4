using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Precalc.Vectors;

/// <summary>The machine's own vector: four lanes with AVX2, and two on Arm64.</summary>
internal readonly struct NativeWidth : IVectorWidth<Vector<double>>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Broadcast(double value) => Vector.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Multiply(Vector<double> x, Vector<double> y) => x * y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAdd(Vector<double> x, Vector<double> y, Vector<double> addend) =>
        Vector.MultiplyAddEstimate(x, y, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Divide(Vector<double> x, Vector<double> y) => x / y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> BitwiseOr(Vector<double> x, Vector<double> y) => x | y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> AddBits(Vector<double> x, Vector<double> y) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(x) + Vector.AsVectorInt64(y));

    /// <summary>With 256 bits that is one instruction, which the native vector has no name for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnySignBit(Vector<double> x) =>
        Vector<double>.Count == Vector256<double>.Count
            ? x.AsVector256().ExtractMostSignificantBits() != 0
            : Vector.LessThanAny(Vector.AsVectorInt64(x), Vector<long>.Zero);
}
