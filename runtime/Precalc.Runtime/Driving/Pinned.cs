using System.Runtime.CompilerServices;

namespace Precalc.Driving;

internal static unsafe class Pinned
{
    /// <summary>Emitted code has no pointers, so kernels take references. All that a job gives them is pinned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double* At(ref double place) => (double*)Unsafe.AsPointer(ref place);
}
