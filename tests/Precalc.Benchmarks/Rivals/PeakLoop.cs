using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Precalc.Vectors;

namespace Precalc.Benchmarks.Rivals;

/// <summary>Independent multiply-adds in registers, at the machine's widest: the most that one core can do.</summary>
internal static class PeakLoop
{
    /// <summary>Enough to hide the latency of two multiply-add units.</summary>
    private const int Accumulators = 12;

    public static void Run(long multiplyAdds)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Run<Width512, Vector512<double>>(multiplyAdds, seed: 0.5);
        }
        else
        {
            Run<NativeWidth, Vector<double>>(multiplyAdds, seed: 0.5);
        }
    }

    /// <summary>
    /// The accumulators start apart and are all used in the result, so the JIT can neither merge nor drop any.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static TVector Run<TWidth, TVector>(long multiplyAdds, double seed)
        where TWidth : IVectorWidth<TVector>
        where TVector : unmanaged
    {
        TVector x = TWidth.Broadcast(seed);
        (TVector a, TVector b, TVector c) = (TWidth.Broadcast(1), TWidth.Broadcast(2), TWidth.Broadcast(3));
        (TVector d, TVector e, TVector f) = (TWidth.Broadcast(4), TWidth.Broadcast(5), TWidth.Broadcast(6));
        (TVector g, TVector h, TVector i) = (TWidth.Broadcast(7), TWidth.Broadcast(8), TWidth.Broadcast(9));
        (TVector j, TVector k, TVector l) = (TWidth.Broadcast(10), TWidth.Broadcast(11), TWidth.Broadcast(12));
        for (long turns = multiplyAdds / Accumulators / VectorMemory.LaneCount<TVector>(); turns > 0; turns--)
        {
            (a, b, c) = (TWidth.MultiplyAdd(x, x, a), TWidth.MultiplyAdd(x, x, b), TWidth.MultiplyAdd(x, x, c));
            (d, e, f) = (TWidth.MultiplyAdd(x, x, d), TWidth.MultiplyAdd(x, x, e), TWidth.MultiplyAdd(x, x, f));
            (g, h, i) = (TWidth.MultiplyAdd(x, x, g), TWidth.MultiplyAdd(x, x, h), TWidth.MultiplyAdd(x, x, i));
            (j, k, l) = (TWidth.MultiplyAdd(x, x, j), TWidth.MultiplyAdd(x, x, k), TWidth.MultiplyAdd(x, x, l));
        }

        TVector firstSix = TWidth.Multiply(TWidth.MultiplyAdd(a, b, c), TWidth.MultiplyAdd(d, e, f));
        TVector lastSix = TWidth.Multiply(TWidth.MultiplyAdd(g, h, i), TWidth.MultiplyAdd(j, k, l));
        return TWidth.Multiply(firstSix, lastSix);
    }
}
