using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Precalc.CompilerServices;

/// <summary>
/// The arithmetic of one result, for one scenario or for one in each lane. The kernel checks nothing. For emitted code
/// only.
/// </summary>
/// <remarks>
/// In lanes, every number of the inputs and of the work area is a whole vector, and the rows of an output are
/// <c>stride</c> doubles apart. <see cref="KernelForm"/> says what each kind of kernel writes, and which two factors it
/// finds at the start of its work area.
/// </remarks>
/// <param name="rowCount">The number of values that the kernel writes to an output.</param>
/// <param name="workLength">The number of doubles in the kernel's work area.</param>
/// <param name="unit">A power of 2 that the kernel multiplies Z by, so that Z does not underflow.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class RowKernel(int rowCount, int workLength, double unit)
{
    internal int RowCount => rowCount;

    internal int WorkLength => workLength;

    internal double Unit => unit;

    /// <summary>Writes the results to one output or to both.</summary>
    public abstract void Run(
        ref double credibilities,
        ref double doubts,
        ref double workArea,
        ref double first,
        ref double second,
        nuint stride
    );

    /// <summary>Asks for a number to be brought into the cache. Nothing is read, so any place is safe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static unsafe void Prefetch(ref double start, nuint offset)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((double*)Unsafe.AsPointer(ref start) + offset);
        }
    }
}
