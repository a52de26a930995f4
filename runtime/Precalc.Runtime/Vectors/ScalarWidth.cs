using System.Runtime.CompilerServices;
using static System.BitConverter;

namespace Precalc.Vectors;

/// <summary>One lane, for data shorter than a vector and for machines without vectors.</summary>
internal readonly struct ScalarWidth : IVectorWidth<double>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Broadcast(double value) => value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Multiply(double x, double y) => x * y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyAdd(double x, double y, double addend) => double.MultiplyAddEstimate(x, y, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ReciprocalOrZero(double x, double smallest) => x >= smallest ? 1 / x : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double BitwiseOr(double x, double y) =>
        Int64BitsToDouble(DoubleToInt64Bits(x) | DoubleToInt64Bits(y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SubtractBits(double x, double y) =>
        Int64BitsToDouble(DoubleToInt64Bits(x) - DoubleToInt64Bits(y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnySignBit(double x) => double.IsNegative(x);
}
