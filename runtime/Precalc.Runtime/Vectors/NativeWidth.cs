using System.Numerics;

namespace Precalc.Vectors;

/// <summary>The machine's own vector: four lanes with AVX2, and two on Arm64.</summary>
internal readonly struct NativeWidth : IVectorWidth<Vector<double>>
{
    public static Vector<double> Broadcast(double value) => Vector.Create(value);

    public static Vector<double> Multiply(Vector<double> x, Vector<double> y) => x * y;

    public static Vector<double> MultiplyAdd(Vector<double> x, Vector<double> y, Vector<double> addend) =>
        Vector.MultiplyAddEstimate(x, y, addend);

    public static Vector<double> ReciprocalOrZero(Vector<double> x, double smallest) =>
        Vector.GreaterThanOrEqual<double>(x, Vector.Create(smallest)) & (Vector<double>.One / x);

    public static Vector<double> BitwiseOr(Vector<double> x, Vector<double> y) => x | y;

    public static Vector<double> SubtractBits(Vector<double> x, Vector<double> y) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(x) - Vector.AsVectorInt64(y));

    public static bool AnySignBit(Vector<double> x) => Vector.LessThanAny(Vector.AsVectorInt64(x), Vector<long>.Zero);
}
