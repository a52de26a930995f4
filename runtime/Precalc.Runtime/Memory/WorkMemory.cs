using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Precalc.Vectors;

namespace Precalc.Memory;

/// <summary>The memory of one thread for one call: on its stack, or else from the shared pool.</summary>
/// <remarks>Pin it, and then align it with <see cref="VectorMemory.Align"/>. It has a cache line to spare for that.</remarks>
internal readonly ref struct WorkMemory
{
    /// <summary>128 KiB, since some platforms give a thread 512 KiB of stack.</summary>
    private const int MostOnStack = 16 * 1024;

    private readonly Span<double> _memory;
    private readonly double[]? _rented;

    /// <param name="onStack">As many doubles as <see cref="OnStack"/> says. Only the caller can put them there.</param>
    /// <param name="length">The doubles that are needed.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WorkMemory(Span<double> onStack, int length)
    {
        _rented = onStack.IsEmpty ? ArrayPool<double>.Shared.Rent(length + VectorMemory.DoublesPerCacheLine) : null;
        _memory = _rented is null ? onStack : _rented;
    }

    public static int OnStack(int length) => length < MostOnStack ? length + VectorMemory.DoublesPerCacheLine : 0;

    public ref double GetPinnableReference() => ref MemoryMarshal.GetReference(_memory);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (_rented is not null)
        {
            ArrayPool<double>.Shared.Return(_rented);
        }
    }

    /// <summary>
    /// Work memory as a local of fixed size. Such a local costs nothing, whereas stackalloc takes a few nanoseconds.
    /// </summary>
    [InlineArray(Capacity + VectorMemory.DoublesPerCacheLine)]
    public struct Small
    {
        public const int Capacity = 400;

        private double _first;
    }
}
