using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Precalc.Vectors;

/// <summary>Vectors of any width in plain memory.</summary>
internal static unsafe class VectorMemory
{
    /// <summary>In bytes. A vector that straddles two cache lines takes two loads.</summary>
    public const int CacheLine = 64;

    public const int DoublesPerCacheLine = CacheLine / sizeof(double);

    /// <summary>The doubles in the widest vector that this machine accelerates.</summary>
    public static int WidestLaneCount =>
        Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;

    public static int LaneCount<TVector>()
        where TVector : unmanaged => sizeof(TVector) / sizeof(double);

    /// <summary>A number of doubles, rounded up.</summary>
    public static int WholeCacheLines(int length) => (length + DoublesPerCacheLine - 1) & -DoublesPerCacheLine;

    /// <summary>The start of the first whole cache line in a block that has one to spare.</summary>
    public static TVector* Align<TVector>(void* block)
        where TVector : unmanaged => (TVector*)(((nint)block + CacheLine - 1) & -CacheLine);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Load<TVector>(ref double source)
        where TVector : unmanaged => Unsafe.ReadUnaligned<TVector>(ref Unsafe.As<double, byte>(ref source));
}
