using System.Buffers;
using System.Runtime.CompilerServices;

namespace Precalc.Solver;

/// <summary>
/// One share of a <see cref="SplitKernel"/>. The lanes of two vectors hold every subset of the first left vertices, the
/// task's number decides the next ones, and a walk does the rest.
/// </summary>
/// <remarks>
/// A column is four vectors: Blocked for both halves of the lanes, then Open. A state has a column for the edges from the
/// reached set to each free vertex, and a last one for those to the sink.
/// </remarks>
internal sealed unsafe class SplitTask<TSimd, TVector>(SplitKernel kernel, bool open, int task, int taskBits)
    where TSimd : ISimd<TVector>
    where TVector : unmanaged
{
    private const int CacheLine = 64;

    private readonly int _count = kernel.Network.FreeCount;
    private readonly int _lowBits = kernel.LowBits;
    private readonly int _highBits = kernel.Right - kernel.LowBits;
    private TVector* _low;
    private TVector* _high;
    private TVector* _spare;

    private static int Lanes => 2 * sizeof(TVector) / sizeof(double);

    private int StateLength => 4 * (_count + 1);

    public double Run()
    {
        int table = 2 * ((1 << _highBits) + SplitKernel.RowsAtOnce);
        byte[] memory = ArrayPool<byte>.Shared.Rent(
            (((3 * table) + (StateLength * (_count - kernel.Right + 1))) * sizeof(TVector)) + CacheLine
        );
        double sum = 0;
        fixed (byte* unaligned = memory)
        {
            _low = (TVector*)(((nint)unaligned + CacheLine - 1) & -CacheLine);
            _high = _low + table;
            _spare = _high + table;
            new Span<TVector>(_high, table).Clear(); // Rows of padding meet these.
            TVector* state = _spare + table;
            double[] weights = FillLanes((double*)state);
            (TVector, TVector) sums = Walk(int.Log2(Lanes), state);
            TVector* halves = stackalloc TVector[] { sums.Item1, sums.Item2 };
            for (int lane = 0; lane < Lanes; lane++)
            {
                sum += weights[lane] * ((double*)halves)[lane];
            }
        }

        ArrayPool<byte>.Shared.Return(memory);
        return sum;
    }

    /// <summary>
    /// The inner loop: six rows of weights against a table. Twelve accumulators hide the latency of two multiply-add units,
    /// and still fit the 16 registers of AVX2.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddProduct(
        double* weights,
        double* end,
        TVector* low,
        TVector* lowEnd,
        TVector* high,
        TVector* sums
    )
    {
        for (; weights < end; high += 2 * SplitKernel.RowsAtOnce)
        {
            TVector a0 = default,
                a1 = default,
                b0 = default,
                b1 = default,
                c0 = default,
                c1 = default;
            TVector d0 = default,
                d1 = default,
                e0 = default,
                e1 = default,
                f0 = default,
                f1 = default;
            for (TVector* entry = low; entry < lowEnd; entry += 2, weights += SplitKernel.RowsAtOnce)
            {
                TVector x0 = entry[0],
                    x1 = entry[1];
                Accumulate(weights[0], x0, x1, ref a0, ref a1);
                Accumulate(weights[1], x0, x1, ref b0, ref b1);
                Accumulate(weights[2], x0, x1, ref c0, ref c1);
                Accumulate(weights[3], x0, x1, ref d0, ref d1);
                Accumulate(weights[4], x0, x1, ref e0, ref e1);
                Accumulate(weights[5], x0, x1, ref f0, ref f1);
            }

            sums[0] = TSimd.MultiplyAdd(
                c0,
                high[4],
                TSimd.MultiplyAdd(b0, high[2], TSimd.MultiplyAdd(a0, high[0], sums[0]))
            );
            sums[1] = TSimd.MultiplyAdd(
                c1,
                high[5],
                TSimd.MultiplyAdd(b1, high[3], TSimd.MultiplyAdd(a1, high[1], sums[1]))
            );
            sums[0] = TSimd.MultiplyAdd(
                f0,
                high[10],
                TSimd.MultiplyAdd(e0, high[8], TSimd.MultiplyAdd(d0, high[6], sums[0]))
            );
            sums[1] = TSimd.MultiplyAdd(
                f1,
                high[11],
                TSimd.MultiplyAdd(e1, high[9], TSimd.MultiplyAdd(d1, high[7], sums[1]))
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(double weight, TVector x0, TVector x1, ref TVector sum0, ref TVector sum1)
    {
        TVector broadcast = TSimd.Broadcast(weight);
        sum0 = TSimd.MultiplyAdd(broadcast, x0, sum0);
        sum1 = TSimd.MultiplyAdd(broadcast, x1, sum1);
    }

    /// <summary>Writes the first state, and returns the probability of each lane's reached set.</summary>
    private double[] FillLanes(double* state)
    {
        Network<Real> network = kernel.Network;
        double[] weights = new double[Lanes];
        for (int lane = 0; lane < Lanes; lane++)
        {
            weights[lane] = 1;
            for (int t = 0; t <= _count; t++)
            {
                Barrier<Real> edges = t < _count ? network.Sources[t] : Barrier<Real>.Closed;
                for (int reached = lane; reached != 0 && int.TrailingZeroCount(reached) < t; reached &= reached - 1)
                {
                    edges = edges.And(network.Between(int.TrailingZeroCount(reached), t));
                }

                state[(2 * t * Lanes) + lane] = edges.Blocked.Value;
                state[(((2 * t) + 1) * Lanes) + lane] = edges.Open.Value;
                weights[lane] *=
                    t >= int.Log2(Lanes) ? 1
                    : (lane >> t) % 2 == 0 ? edges.Blocked.Value
                    : edges.Open.Value;
            }
        }

        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (TVector, TVector) Walk(int t, TVector* state)
    {
        if (t == _count - kernel.Right)
        {
            return SumRight(state);
        }

        int bit = t - int.Log2(Lanes);
        (TVector, TVector) missed = bit >= taskBits || (task >> bit) % 2 == 0 ? Walk(t + 1, state) : default;
        (TVector, TVector) joined = default;
        if (bit >= taskBits || (task >> bit) % 2 == 1)
        {
            for (int u = t + 1; u <= _count; u++)
            {
                Barrier<Real> edges = kernel.Network.Between(t, u);
                TVector* from = state + (4 * u),
                    to = from + StateLength;
                for (int half = 0; half < 2; half++)
                {
                    to[half] = TSimd.Multiply(from[half], TSimd.Broadcast(edges.Blocked.Value));
                    to[2 + half] = TSimd.MultiplyAdd(from[half], TSimd.Broadcast(edges.Open.Value), from[2 + half]);
                }
            }

            joined = Walk(t + 1, state + StateLength);
        }

        TVector* column = state + (4 * t);
        return (
            TSimd.MultiplyAdd(column[0], missed.Item1, TSimd.Multiply(column[2], joined.Item1)),
            TSimd.MultiplyAdd(column[1], missed.Item2, TSimd.Multiply(column[3], joined.Item2))
        );
    }

    /// <summary>With L and H the products over a set's low and high bits: Blocked sums L·H, and Open sums (1 − L)·H + (1 − H).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (TVector, TVector) SumRight(TVector* state)
    {
        TVector* sink = state + (4 * _count);
        Tabulate(sink - 4, _lowBits, _low, open);
        Tabulate(sink - 4 - (4 * _lowBits), _highBits, _high, complement: false);
        _spare[0] = _spare[1] = default;
        fixed (double* weights = kernel.Weights)
        {
            AddProduct(weights, weights + kernel.Weights.Length, _low, _low + (2 << _lowBits), _high, _spare);
        }

        (TVector left, TVector right) = (_spare[0], _spare[1]);
        if (!open)
        {
            return (TSimd.Multiply(sink[0], left), TSimd.Multiply(sink[1], right));
        }

        Tabulate(sink - 4 - (4 * _lowBits), _highBits, _spare, complement: true);
        for (int row = 0; row < kernel.RowSums.Length; row++)
        {
            left = TSimd.MultiplyAdd(TSimd.Broadcast(kernel.RowSums[row]), _spare[2 * row], left);
            right = TSimd.MultiplyAdd(TSimd.Broadcast(kernel.RowSums[row]), _spare[(2 * row) + 1], right);
        }

        return (TSimd.MultiplyAdd(sink[0], left, sink[2]), TSimd.MultiplyAdd(sink[1], right, sink[3]));
    }

    /// <summary>For every set of some columns, going backward, the product of their Blocked, or its complement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tabulate(TVector* column, int bits, TVector* table, bool complement)
    {
        table[0] = table[1] = TSimd.Broadcast(complement ? 0 : 1);
        for (nint length = 2; length < 2 << bits; length *= 2, column -= 4)
        {
            TVector blocked0 = column[0],
                blocked1 = column[1],
                open0 = complement ? column[2] : default,
                open1 = complement ? column[3] : default;
            for (nint i = 0; i < length; i += 2)
            {
                table[length + i] = TSimd.MultiplyAdd(blocked0, table[i], open0);
                table[length + i + 1] = TSimd.MultiplyAdd(blocked1, table[i + 1], open1);
            }
        }
    }
}
