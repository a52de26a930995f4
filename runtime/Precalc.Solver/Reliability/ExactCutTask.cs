using System.Buffers;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Precalc.Recurrences.Numbers;
using Precalc.Vectors;

namespace Precalc.Solver.Reliability;

/// <summary>One task's share of an <see cref="ExactCutSum"/>.</summary>
/// <remarks>
/// <para>
/// The lanes of a pair of vectors hold every reached set of the first left vertices. The task's number decides the next
/// ones, and a walk does the rest. The walk's state has, for each free vertex and lastly for the sink, the
/// edges into it from the reached set.
/// </para>
/// <para>
/// At each leaf the left half is decided. A set B of the right half is then cut off with probability L · H, the
/// products of Blocked over its low and over its high bits. Both are tabulated, and Σ weight(B) · L · H is a matrix
/// product.
/// </para>
/// </remarks>
/// <param name="network">The network.</param>
/// <param name="right">Its right half.</param>
/// <param name="open">Whether to sum that some route is open, instead of that all are blocked.</param>
/// <param name="share">Which task this is.</param>
internal sealed unsafe class ExactCutTask<TWidth, TVector>(
    Network<Real> network,
    RightHalf right,
    bool open,
    TaskShare share
)
    where TWidth : IVectorWidth<TVector>
    where TVector : unmanaged
{
    private readonly int _sink = network.FreeCount;
    private readonly int _leftCount = network.FreeCount - right.VertexCount;

    // Tables by set, in memory that Run rents.
    private Pair* _lowTable;
    private Pair* _highTable;
    private Pair* _spareTable;

    private static int Lanes => 2 * VectorMemory.LaneCount<TVector>();

    /// <summary>The left vertices that the lanes decide.</summary>
    private static int LaneVertices => int.Log2(Lanes);

    private int StateLength => _sink + 1;

    public double Run()
    {
        // A state for each depth of the walk, after three tables with room for the matrix's rows of padding.
        // The high bits are never fewer than the low ones, so their length serves all three.
        int tableLength = (1 << right.HighBits) + RightHalf.RowsAtOnce;
        int bytes = (3 * tableLength * sizeof(Pair)) + ((_leftCount + 1) * StateLength * sizeof(EdgesInto));
        byte[] memory = ArrayPool<byte>.Shared.Rent(bytes + VectorMemory.CacheLine);
        double sum;
        fixed (byte* unaligned = memory)
        {
            _lowTable = VectorMemory.Align<Pair>(unaligned);
            _highTable = _lowTable + tableLength;
            _spareTable = _highTable + tableLength;

            // The zeros of the padding would not cancel a NaN left in the pool's memory.
            new Span<Pair>(_highTable, tableLength).Clear();
            sum = SumOverLanes((EdgesInto*)(_spareTable + tableLength));
        }

        ArrayPool<byte>.Shared.Return(memory);
        return sum;
    }

    /// <summary>
    /// The inner loop: adds Σ weight · low · high to the sum, six rows at a time. Twelve accumulators hide the latency
    /// of two multiply-add units, and still fit the 16 registers of AVX2.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddProduct(double* weights, double* weightsEnd, Pair* low, Pair* lowEnd, Pair* high, Pair* sum)
    {
        Debug.Assert(RightHalf.RowsAtOnce == 6, "The loop has an accumulator for each row.");
        for (; weights < weightsEnd; high += RightHalf.RowsAtOnce)
        {
            Pair row0 = default;
            Pair row1 = default;
            Pair row2 = default;
            Pair row3 = default;
            Pair row4 = default;
            Pair row5 = default;
            for (Pair* entry = low; entry < lowEnd; entry++, weights += RightHalf.RowsAtOnce)
            {
                Pair lowProduct = *entry;
                row0.AddScaled(weights[0], lowProduct);
                row1.AddScaled(weights[1], lowProduct);
                row2.AddScaled(weights[2], lowProduct);
                row3.AddScaled(weights[3], lowProduct);
                row4.AddScaled(weights[4], lowProduct);
                row5.AddScaled(weights[5], lowProduct);
            }

            Pair total = *sum;
            total.AddProduct(row0, high[0]);
            total.AddProduct(row1, high[1]);
            total.AddProduct(row2, high[2]);
            total.AddProduct(row3, high[3]);
            total.AddProduct(row4, high[4]);
            total.AddProduct(row5, high[5]);
            *sum = total;
        }
    }

    /// <summary>
    /// For every set of some vertices, going backward, the product of their Blocked, or its complement.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tabulate(EdgesInto* into, int bits, Pair* table, bool complement)
    {
        table[0] = Pair.Broadcast(complement ? 0 : 1);
        for (nint length = 1; length < 1 << bits; length *= 2, into--)
        {
            // Adding a vertex makes a product w into Blocked · w, and a complement c into Blocked · c + Open.
            Pair blocked = into->Blocked;
            Pair addend = complement ? into->Open : default;
            for (nint set = 0; set < length; set++)
            {
                table[length + set] = Pair.MultiplyAdd(blocked, table[set], addend);
            }
        }
    }

    private double SumOverLanes(EdgesInto* firstState)
    {
        double[] laneWeights = new double[Lanes];
        for (int lane = 0; lane < Lanes; lane++)
        {
            laneWeights[lane] = FillLane(firstState, lane);
        }

        Pair laneSums = Walk(LaneVertices, firstState);
        double sum = 0;
        for (int lane = 0; lane < Lanes; lane++)
        {
            sum += laneWeights[lane] * ((double*)&laneSums)[lane];
        }

        return sum;
    }

    /// <summary>
    /// Writes a lane of the first state, and returns the probability of its reached set, which is the lane's own bits.
    /// </summary>
    private double FillLane(EdgesInto* state, int lane)
    {
        double weight = 1;
        for (int vertex = 0; vertex <= _sink; vertex++)
        {
            BlockedOpen<Real> into = vertex < _sink ? network.Sources[vertex] : BlockedOpen<Real>.NoRoute;
            for (int earlier = 0; earlier < Math.Min(vertex, LaneVertices); earlier++)
            {
                if (IsReached(earlier))
                {
                    into = into.And(network.Between(earlier, vertex));
                }
            }

            ((double*)&state[vertex].Blocked)[lane] = into.Blocked.Value;
            ((double*)&state[vertex].Open)[lane] = into.Open.Value;
            if (vertex < LaneVertices)
            {
                weight *= IsReached(vertex) ? into.Open.Value : into.Blocked.Value;
            }
        }

        return weight;

        bool IsReached(int vertex) => ((lane >> vertex) & 1) == 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pair Walk(int next, EdgesInto* state)
    {
        if (next == _leftCount)
        {
            return SumRightHalf(state);
        }

        int level = next - LaneVertices;
        Pair ifMissed = share.TakesMissed(level) ? Walk(next + 1, state) : default;
        Pair ifJoined = share.TakesJoined(level) ? Walk(next + 1, Join(next, state)) : default;
        return Pair.MultiplyAdd(state[next].Blocked, ifMissed, Pair.Multiply(state[next].Open, ifJoined));
    }

    /// <summary>
    /// Writes the state one level deeper, in which a vertex is reached too. This is BlockedOpen.And in every lane.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EdgesInto* Join(int vertex, EdgesInto* state)
    {
        EdgesInto* joined = state + StateLength;
        for (int later = vertex + 1; later <= _sink; later++)
        {
            BlockedOpen<Real> edge = network.Between(vertex, later);
            joined[later].Blocked = Pair.Multiply(state[later].Blocked, Pair.Broadcast(edge.Blocked.Value));
            joined[later].Open = Pair.MultiplyAdd(
                state[later].Blocked,
                Pair.Broadcast(edge.Open.Value),
                state[later].Open
            );
        }

        return joined;
    }

    /// <summary>Blocked sums L · H. Open sums 1 − L · H without a subtraction, as (1 − L) · H + (1 − H).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pair SumRightHalf(EdgesInto* state)
    {
        EdgesInto* sink = state + _sink;
        EdgesInto* lowestBit = sink - 1;
        EdgesInto* lowestHighBit = lowestBit - right.LowBits;
        Tabulate(lowestBit, right.LowBits, _lowTable, complement: open);
        Tabulate(lowestHighBit, right.HighBits, _highTable, complement: false);

        // The spare table lends its first entry, which is aligned, as the sum.
        *_spareTable = default;
        fixed (double* weights = right.Matrix)
        {
            AddProduct(
                weights,
                weights + right.Matrix.Length,
                _lowTable,
                _lowTable + (1 << right.LowBits),
                _highTable,
                _spareTable
            );
        }

        Pair sum = *_spareTable;
        if (!open)
        {
            return Pair.Multiply(sink->Blocked, sum);
        }

        Tabulate(lowestHighBit, right.HighBits, _spareTable, complement: true);
        for (int row = 0; row < right.RowSums.Length; row++)
        {
            sum.AddScaled(right.RowSums[row], _spareTable[row]);
        }

        return Pair.MultiplyAdd(sink->Blocked, sum, sink->Open);
    }

    /// <summary>The edges into one vertex from the reached set of each lane.</summary>
    private struct EdgesInto
    {
        public Pair Blocked;
        public Pair Open;
    }

    /// <summary>Two vectors used as one, so that each weight that is loaded serves two multiply-adds.</summary>
    private struct Pair(TVector first, TVector second)
    {
        private TVector _first = first;
        private TVector _second = second;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Pair Broadcast(double value) => new(TWidth.Broadcast(value), TWidth.Broadcast(value));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Pair Multiply(in Pair x, in Pair y) =>
            new(TWidth.Multiply(x._first, y._first), TWidth.Multiply(x._second, y._second));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Pair MultiplyAdd(in Pair x, in Pair y, in Pair addend) =>
            new(
                TWidth.MultiplyAdd(x._first, y._first, addend._first),
                TWidth.MultiplyAdd(x._second, y._second, addend._second)
            );

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddScaled(double factor, in Pair x)
        {
            TVector broadcast = TWidth.Broadcast(factor);
            _first = TWidth.MultiplyAdd(broadcast, x._first, _first);
            _second = TWidth.MultiplyAdd(broadcast, x._second, _second);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddProduct(in Pair x, in Pair y)
        {
            _first = TWidth.MultiplyAdd(x._first, y._first, _first);
            _second = TWidth.MultiplyAdd(x._second, y._second, _second);
        }
    }
}
