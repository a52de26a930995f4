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
    /// <summary>The work area has a cache line for k and one for Z, and then the kernels' own area.</summary>
    private const int Line = VectorMemory.DoublesPerCacheLine;

    private readonly RowKernel? _conflict,
        _normalizer;
    private readonly SplitSum? _split;
    private readonly Rows? _rows;
    private readonly double _unit,
        _smallestDivisor;

    public Job(Method method, Graph graph, KernelForm form, KernelForm oneScenario)
    {
        (Method, Graph, Lanes) = (method, graph, form.Lanes);
        NeedsNormalizer = method is not (Method.Conflict or Method.ConflictGradient);
        _conflict = method is Method.Evaluate or Method.VertexBeliefs || !NeedsNormalizer ? form.Conflict : null;
        _normalizer = NeedsNormalizer ? form.Normalizer : null;
        _split = form.Split is null ? null : new SplitSum(graph, form, oneScenario);
        _rows = Rows.Of(method, graph, form, _split);
        _unit = form.Split?.Unit ?? _normalizer?.Unit ?? 1;
        _smallestDivisor = Math.Max(Evaluator.SmallestNormalizer, form.SmallestNormalizer * _unit);
        RowCount = _rows?.Count ?? 0;

        // Loops that also run on other graphs, such as a piece or the mirror image, have no mass folded in.
        bool hasGeneralLoops = oneScenario.Pieces.Count > 0 || oneScenario.Gradient is not null || _rows is BothHalves;
        ReplacesFixedMasses = graph.HasFixedMasses && hasGeneralLoops;
        int?[] areas =
        [
            2 * Lanes,
            _conflict?.WorkLength,
            _normalizer?.WorkLength,
            _split?.WorkLength,
            _rows?.WorkLength,
        ];
        WorkLength = (2 * Line) + VectorMemory.WholeCacheLines(areas.Max()!.Value);
    }

    public Method Method { get; }

    public Graph Graph { get; }

    public int Lanes { get; }

    /// <summary>The values of one scenario in the first output.</summary>
    public int RowCount { get; }

    /// <summary>In doubles, and in whole cache lines.</summary>
    public int WorkLength { get; }

    public bool ReplacesFixedMasses { get; }

    /// <summary>Whether one scenario takes so long that threads share it.</summary>
    public bool SharesEachScenario => _split is { HasTasks: true };

    private bool NeedsNormalizer { get; }

    /// <summary>Whether this job in lanes has all the rows of the job for one scenario, and is the quicker.</summary>
    public bool CanReplace(Job single) => RowCount == single.RowCount && _rows is not { OutgrowsCache: true };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(in Block block, double* work)
    {
        // Whole vectors go straight to the caller.
        bool isFull = block.Count == Lanes;
        double* conflict = isFull && block.Conflict is not null ? block.Conflict : work;
        double* normalizer = isFull && block.Normalizer is not null ? block.Normalizer : work + Line;
        work += 2 * Line;
        _split?.Run(block.P, block.Q, work, conflict, NeedsNormalizer ? normalizer : null);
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

    private static void Deliver(double* lanes, double* output, int count)
    {
        for (int lane = 0; output is not null && lane < count; lane++)
        {
            output[lane] = lanes[lane];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunRows(in Block block, double* conflict, double* normalizer, double* work)
    {
        // The derivatives of k are minus those of Z, and keep their digits if they come from the smaller.
        for (int lane = 0; !NeedsNormalizer && lane < Lanes; lane++)
        {
            (work[lane], work[Lanes + lane]) = conflict[lane] > 0.5 ? (0, 1) : (1, 0);
        }

        bool hasNormalizer = NeedsNormalizer && (_split is not null || _normalizer is not null);
        bool isOrdinary = !hasNormalizer || TryInvertPlainly(normalizer, work);
        for (int lane = 0; !isOrdinary && lane < Lanes; lane++)
        {
            (work[lane], work[Lanes + lane]) = Invert(block, lane, ref normalizer[lane]);
        }

        _rows?.Run(block, work);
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

        return Lanes == Vector<double>.Count
            ? TryInvertLanes<NativeWidth, Vector<double>>(normalizer, (Vector<double>*)factors)
            : TryInvertLanes<Width512, Vector512<double>>(normalizer, (Vector512<double>*)factors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInvertLanes<TWidth, TVector>(double* normalizer, TVector* factors)
        where TWidth : struct, IVectorWidth<TVector>
        where TVector : unmanaged
    {
        (TVector one, TVector lanes) = (TWidth.Broadcast(1), VectorMemory.Load<TVector>(ref *normalizer));
        (factors[0], factors[1]) = (TWidth.Divide(one, lanes), one);
        return _unit == 1 && !TWidth.AnySignBit(TWidth.MultiplyAdd(lanes, one, TWidth.Broadcast(-_smallestDivisor)));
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
        if (block.IsSingleCall && Method != Method.Normalizer && (isTotalConflict || _rows is not null))
        {
            throw isTotalConflict
                ? new TotalConflictException(
                    "Total conflict: the normalizer is 0, so support and plausibility cannot be normalised.",
                    []
                )
                : new LimitExceededException(
                    "The normalizer is above 0, but too small for this evaluator to divide by. Use the solver."
                );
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
}
