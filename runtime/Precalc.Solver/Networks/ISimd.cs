using System.Numerics;
using System.Runtime.Intrinsics;

namespace Precalc.Solver;

/// <summary>The arithmetic of one vector width.</summary>
internal interface ISimd<TVector>
    where TVector : unmanaged
{
    static abstract TVector Broadcast(double value);

    static abstract TVector Multiply(TVector x, TVector y);

    static abstract TVector MultiplyAdd(TVector x, TVector y, TVector addend);
}

internal readonly struct WideSimd : ISimd<Vector512<double>>
{
    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> Multiply(Vector512<double> x, Vector512<double> y) => x * y;

    public static Vector512<double> MultiplyAdd(Vector512<double> x, Vector512<double> y, Vector512<double> addend) =>
        Vector512.MultiplyAddEstimate(x, y, addend);
}

internal readonly struct NativeSimd : ISimd<Vector<double>>
{
    public static Vector<double> Broadcast(double value) => Vector.Create(value);

    public static Vector<double> Multiply(Vector<double> x, Vector<double> y) => x * y;

    public static Vector<double> MultiplyAdd(Vector<double> x, Vector<double> y, Vector<double> addend) =>
        Vector.MultiplyAddEstimate(x, y, addend);
}
