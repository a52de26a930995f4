using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Precalc.CompilerServices;
using Precalc.Vectors;

namespace Precalc.Driving;

/// <summary>What one method does with a block of checked scenarios: get k and Z, refuse, and write the rows.</summary>
/// <remarks>
/// Z comes multiplied by a unit, which is 2^1000 in a graph where it could underflow. The kernel of the rows gets 1/Z as
/// two factors, since it may not fit one double: one starts each product, and the other ends it. A scenario that cannot
/// be normalised gets the factor 0, and so zeros for all its results.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe class Job
{
    private readonly RowKernel? _conflict;
    private readonly RowKernel? _normalizer;
    private readonly RowKernel? _rows;
    private readonly double _unit;
    private readonly double _smallestDivisor;

    // The work area has a cache line for k and one for Z, then the kernels' area, and then any table of BestPath.
    private const int KernelArea = 2 * VectorMemory.DoublesPerCacheLine;
    private readonly int _tableArea;

    public Job(Method method, Graph graph, KernelForm form, RowKernel? conflict, RowKernel? normalizer, RowKernel? rows)
    {
        (Method, Graph, Lanes) = (method, graph, form.Lanes);
        (_conflict, _normalizer, _rows) = (conflict, normalizer, rows);
        _unit = normalizer?.Unit ?? 1;
        _smallestDivisor = Math.Max(Evaluator.SmallestNormalizer, form.SmallestNormalizer * _unit);

        int ofTotals = Math.Max(conflict?.WorkLength ?? 0, normalizer?.WorkLength ?? 0);
        int ofRows = Math.Max(2 * Lanes, rows?.WorkLength ?? 0);
        _tableArea = KernelArea + VectorMemory.WholeCacheLines(Math.Max(ofTotals, ofRows));
        RowCount = method == Method.BestPath ? 1 : rows?.RowCount ?? 0;
        WorkLength = _tableArea + (method == Method.BestPath ? VectorMemory.WholeCacheLines(2 * TableLength) : 0);
    }

    public Method Method { get; }

    public Graph Graph { get; }

    public int Lanes { get; }

    /// <summary>The values of one scenario in the first output.</summary>
    public int RowCount { get; }

    /// <summary>In doubles, and in whole cache lines.</summary>
    public int WorkLength { get; }

    /// <summary>Whether one scenario takes so long that threads share it.</summary>
    public bool SharesEachScenario => (_normalizer ?? _conflict) is SplitSum { HasTasks: true };

    private int TableLength => _rows!.RowCount * Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(in Block block)
    {
        // Results of whole vectors go straight to the caller.
        bool isFull = block.Count == Lanes;
        double* conflict = isFull && block.Conflict is not null ? block.Conflict : block.Work;
        double* normalizer =
            isFull && block.Normalizer is not null ? block.Normalizer : block.Work + VectorMemory.DoublesPerCacheLine;
        double* work = block.Work + KernelArea;
        _conflict?.Run(ref *block.P, ref *block.Q, ref *work, ref *conflict, ref *normalizer, stride: 0);
        _normalizer?.Run(ref *block.P, ref *block.Q, ref *work, ref *conflict, ref *normalizer, stride: 0);
        if (Method != Method.Conflict)
        {
            RunRows(block, conflict, normalizer, work);
        }

        if (!isFull)
        {
            Deliver(conflict, block.Conflict, block.Count);
            Deliver(normalizer, block.Normalizer, block.Count);
        }
    }

    private static LimitExceededException TooSmall() =>
        new("The normalizer is above 0, but too small for this evaluator to divide by. Use the solver.");

    private static void Deliver(double* lanes, double* output, int count)
    {
        for (int lane = 0; output is not null && lane < count; lane++)
        {
            output[lane] = lanes[lane];
        }
    }

    /// <summary>The derivatives of k are minus those of Z, and keep their digits if they come from the smaller.</summary>
    private static void ChooseSmaller(double* conflict, double* factors, int lanes)
    {
        for (int lane = 0; lane < lanes; lane++)
        {
            factors[lane] = conflict[lane] > 0.5 ? 0 : 1;
            factors[lanes + lane] = 1 - factors[lane];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunRows(in Block block, double* conflict, double* normalizer, double* work)
    {
        bool isOrdinary = true;
        if (_normalizer is null)
        {
            ChooseSmaller(conflict, work, Lanes);
        }
        else
        {
            isOrdinary = TryInvertPlainly(normalizer, work);
            for (int lane = 0; !isOrdinary && lane < Lanes; lane++)
            {
                (work[lane], work[Lanes + lane]) = Invert(block, lane, ref normalizer[lane]);
            }
        }

        if (Method == Method.BestPath)
        {
            FindBestPaths(block, work);
            return;
        }

        _rows?.Run(ref *block.P, ref *block.Q, ref *work, ref *block.First, ref *block.Second, block.Stride);
        for (int lane = 0; !isOrdinary && Method == Method.PathGradient && lane < block.Count; lane++)
        {
            RefuseOverflow(block, lane);
        }
    }

    /// <summary>Nearly always Z has no unit and is not 0. The factors are then 1/Z and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInvertPlainly(double* normalizer, double* factors)
    {
        if (Lanes == 1)
        {
            (factors[0], factors[1]) = (1 / *normalizer, 1);
            return _unit == 1 && *normalizer >= _smallestDivisor;
        }

        return _unit == 1
            && (
                Lanes == Vector<double>.Count
                    ? TryInvertLanes<NativeWidth, Vector<double>>(normalizer, (Vector<double>*)factors)
                    : TryInvertLanes<Width512, Vector512<double>>(normalizer, (Vector512<double>*)factors)
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInvertLanes<TWidth, TVector>(double* normalizer, TVector* factors)
        where TWidth : struct, IVectorWidth<TVector>
        where TVector : unmanaged
    {
        (TVector one, TVector lanes) = (TWidth.Broadcast(1), VectorMemory.Load<TVector>(ref *normalizer));
        factors[0] = TWidth.Divide(one, lanes);
        factors[1] = one;
        return !TWidth.AnySignBit(TWidth.MultiplyAdd(lanes, one, TWidth.Broadcast(-_smallestDivisor)));
    }

    /// <summary>Takes the unit out of the Z of a lane, and returns the two factors of 1/Z.</summary>
    private (double Start, double End) Invert(in Block block, int lane, ref double normalizer)
    {
        double timesUnit = normalizer;
        bool isTotalConflict = timesUnit == 0 && Graph.IsTotalConflict(block.P + lane, block.Q + lane, Lanes);

        // 0 would mean total conflict, so a Z that underflows is given as the smallest double.
        normalizer = isTotalConflict ? 0 : Math.Max(timesUnit / _unit, double.Epsilon);
        if (timesUnit < _smallestDivisor)
        {
            Refuse(block, isTotalConflict);
            return (0, 0);
        }

        return _unit > 1 && timesUnit < 1 ? (_unit, 1 / timesUnit) : (_unit / timesUnit, 1);
    }

    private void Refuse(in Block block, bool isTotalConflict)
    {
        if (!block.IsSingleCall || Method == Method.Normalizer)
        {
            return;
        }

        if (isTotalConflict)
        {
            throw new TotalConflictException(
                "Total conflict: the normalizer is 0, so support and plausibility cannot be normalised.",
                []
            );
        }

        if (_rows is not null)
        {
            throw TooSmall();
        }
    }

    /// <summary>The derivative by a mass of 1 can be as large as 1/Z, and then may not fit a double.</summary>
    private void RefuseOverflow(in Block block, int lane)
    {
        nuint end = (nuint)RowCount * block.Stride;
        bool fits = true;
        for (nuint place = (nuint)lane; place < end; place += block.Stride)
        {
            fits &= double.IsFinite(block.First[place]) && double.IsFinite(block.Second[place]);
        }

        for (nuint place = (nuint)lane; !fits && place < end; place += block.Stride)
        {
            block.First[place] = block.Second[place] = 0;
        }

        if (!fits)
        {
            Refuse(block, isTotalConflict: false);
        }
    }

    private void FindBestPaths(in Block block, double* work)
    {
        double* support = block.Work + _tableArea;
        double* plausibility = support + TableLength;
        _rows!.Run(ref *block.P, ref *block.Q, ref *work, ref *support, ref *plausibility, (nuint)Lanes);

        int ofAllPaths = Lanes << Graph.VertexCount;
        Span<int> rows = stackalloc int[Lanes];
        TiedRows.FindBest(new(support, ofAllPaths), new(plausibility, ofAllPaths), rows);
        for (int lane = 0; lane < block.Count; lane++)
        {
            int place = (rows[lane] * Lanes) + lane;
            bool wasRefused = plausibility[place] == 0;
            block.BestRow[lane] = wasRefused ? -1 : rows[lane];
            block.First[lane] = support[place];
            block.Second[lane] = plausibility[place];
        }
    }
}
