using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Precalc.Solver;

namespace Precalc.Benchmarks;

/// <summary>Independent multiply-adds in registers, at the machine's widest: the most that one core can do.</summary>
internal static class PeakLoop
{
    public static void Run(long multiplyAdds)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Run<WideSimd, Vector512<double>>(multiplyAdds / 12 / Vector512<double>.Count, 0.5);
        }
        else
        {
            Run<NativeSimd, Vector<double>>(multiplyAdds / 12 / Vector<double>.Count, 0.5);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static TVector Run<TSimd, TVector>(long turns, double seed)
        where TSimd : ISimd<TVector>
        where TVector : unmanaged
    {
        TVector x = TSimd.Broadcast(seed),
            a = Start(1),
            b = Start(2),
            c = Start(3),
            d = Start(4),
            e = Start(5),
            f = Start(6);
        TVector g = Start(7),
            h = Start(8),
            i = Start(9),
            j = Start(10),
            k = Start(11),
            l = Start(12);
        for (; turns > 0; turns--)
        {
            (a, b, c, d) = (
                TSimd.MultiplyAdd(x, x, a),
                TSimd.MultiplyAdd(x, x, b),
                TSimd.MultiplyAdd(x, x, c),
                TSimd.MultiplyAdd(x, x, d)
            );
            (e, f, g, h) = (
                TSimd.MultiplyAdd(x, x, e),
                TSimd.MultiplyAdd(x, x, f),
                TSimd.MultiplyAdd(x, x, g),
                TSimd.MultiplyAdd(x, x, h)
            );
            (i, j, k, l) = (
                TSimd.MultiplyAdd(x, x, i),
                TSimd.MultiplyAdd(x, x, j),
                TSimd.MultiplyAdd(x, x, k),
                TSimd.MultiplyAdd(x, x, l)
            );
        }

        return TSimd.MultiplyAdd(
            TSimd.MultiplyAdd(a, b, c),
            TSimd.MultiplyAdd(d, e, f),
            TSimd.MultiplyAdd(TSimd.MultiplyAdd(g, h, i), TSimd.Multiply(j, k), l)
        );

        static TVector Start(double value) => TSimd.Broadcast(value);
    }
}
