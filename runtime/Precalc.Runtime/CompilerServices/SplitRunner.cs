using System.Buffers;
using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Precalc.CompilerServices;

/// <summary>
/// Checks the input of an evaluator that has its k and Z from split kernels, and runs those. For emitted code only.
/// </summary>
/// <param name="n">The number of vertices.</param>
/// <param name="oneScenario">The kernel for one scenario.</param>
/// <param name="in512">The kernel for a scenario in each of eight lanes, or null to take them one by one.</param>
/// <param name="inNative">The same for the machine's own vector. It is null if and only if that is.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public sealed unsafe class SplitRunner(int n, SplitKernel oneScenario, SplitKernel? in512, SplitKernel? inNative)
{
    private ParallelOptions? _options;

    /// <summary>
    /// Pieces of paths, with bit v for vertex v. The kernel of the paths finds after its doubts the probability that
    /// each has no detour.
    /// </summary>
    public ulong[] Pieces { get; init; } = [];

    /// <summary>
    /// Fixed masses that some loops do not have folded in, by their place in <see cref="MassId.All"/>. They replace
    /// what the caller gives.
    /// </summary>
    public (int Index, double Value)[] FixedMasses { get; init; } = [];

    /// <summary>Whether the kernel of the paths also runs with a scenario in each lane.</summary>
    public bool HasRowsInLanes { get; init; }

    /// <summary>Whether it has patterns, whose sums cannot be divided by a Z below 1e-300.</summary>
    public bool HasPatterns { get; init; }

    internal int VertexCount => n;

    /// <summary>An evaluator that shares the sums of each scenario among threads, and can be cancelled.</summary>
    public Evaluator InParallel<TTable>(EvaluatorShape shape, ParallelOptions options)
        where TTable : struct, IKernel
    {
        ArgumentNullException.ThrowIfNull(options);
        var withOptions = (SplitRunner)MemberwiseClone();
        withOptions._options = options;
        return new ParallelSplit<TTable>(shape, withOptions);
    }

    /// <summary>The conflict k.</summary>
    public double Conflict(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        InputChecks.CheckScenario(n, p, q);
        return Run(p, q, needsNormalizer: false).Conflict;
    }

    /// <summary>The normalizer Z.</summary>
    public double Normalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        InputChecks.CheckScenario(n, p, q);
        return Run(p, q, needsNormalizer: true).Unscaled.Normalizer;
    }

    /// <summary>Computes k and Z, and then runs a normalising kernel.</summary>
    public Totals Table<TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility
    )
        where TTable : struct, IKernel
    {
        InputChecks.CheckLength(nameof(support), support.Length, TTable.Rows, n);
        InputChecks.CheckLength(nameof(plausibility), plausibility.Length, TTable.Rows, n);
        InputChecks.CheckScenario(n, p, q);
        ScaledTotals totals = Run(p, q, needsNormalizer: true);
        if (!CanDivideBy(totals))
        {
            throw SmallNormalizer.Refusal(totals.IsTotalConflict);
        }

        Normalise<TTable>(p, q, totals.Inverse, support, plausibility);
        return totals.Unscaled;
    }

    /// <summary>The conflict of each scenario.</summary>
    public void ConflictBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Range? scenarios
    ) => RunBatch<FromSplit, NoKernel, NoKernel>(p, q, conflict, default, default, default, scenarios);

    /// <summary><see cref="Table"/> for each scenario.</summary>
    public void TableBatch<TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios
    )
        where TTable : struct, IKernel =>
        RunBatch<FromSplit, FromSplit, TTable>(p, q, conflict, normalizer, support, plausibility, scenarios);

    /// <summary>The same without the conflict.</summary>
    public void TableBatch<TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios
    )
        where TTable : struct, IKernel =>
        RunBatch<NoKernel, FromSplit, TTable>(p, q, default, normalizer, support, plausibility, scenarios);

    /// <summary>k and Z of a checked scenario. If Z is not needed, it may have lost its digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ScaledTotals Run(ReadOnlySpan<double> p, ReadOnlySpan<double> q, bool needsNormalizer)
    {
        if (FixedMasses.Length > 0)
        {
            return RunWithFixedMasses(p, q, needsNormalizer);
        }

        fixed (
            double* credibilities = &GetReference(p),
                doubts = &GetReference(q)
        )
        {
            return new SplitPass(oneScenario, n, credibilities, doubts, _options).Run(needsNormalizer);
        }
    }

    /// <summary>Writes p and then q, with the fixed masses in their places.</summary>
    internal void CopyMasses(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> masses)
    {
        p.CopyTo(masses);
        q.CopyTo(masses[n..]);
        foreach ((int index, double value) in FixedMasses)
        {
            masses[index] = value;
        }
    }

    /// <summary>Runs a normalising kernel on a checked scenario, after the detours that it needs.</summary>
    internal void Normalise<TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        InverseNormalizer inverse,
        Span<double> support,
        Span<double> plausibility
    )
        where TTable : struct, IKernel
    {
        if (Pieces.Length == 0)
        {
            ScalarRunner.Normalise<TTable>(p, q, inverse, support, plausibility);
            return;
        }

        int massCount = MassId.Count(n);
        double[] inputs = ArrayPool<double>.Shared.Rent(massCount + Pieces.Length);
        CopyMasses(p, q, inputs);
        for (int piece = 0; piece < Pieces.Length; piece++)
        {
            inputs[massCount + piece] = NoDetour(new DetourGraph(n, Pieces[piece]), inputs.AsSpan(n));
        }

        ScalarRunner.Normalise<TTable>(inputs, inputs.AsSpan(n), inverse, support, plausibility);
        ArrayPool<double>.Shared.Return(inputs);
    }

    /// <summary>The doubles that <see cref="RunLanes"/> needs as its work area.</summary>
    internal int WorkAreaLength(int lanes) => InLanes(lanes).SharedLength + InLanes(lanes).OwnLength;

    /// <summary>Runs a block of a batch, whose checked masses are adjacent vectors.</summary>
    /// <param name="masses">p and then q.</param>
    /// <param name="workArea">Room for both areas of the kernel in lanes.</param>
    /// <param name="conflict">A place for each lane, or empty if it is not wanted.</param>
    /// <param name="normalizer">The same.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void RunLanes(double* masses, double* workArea, Span<double> conflict, Span<double> normalizer)
    {
        int lanes = Math.Max(conflict.Length, normalizer.Length);
        SplitKernel inLanes = InLanes(lanes);
        double* q = masses + (n * lanes);
        double* blocked = workArea + inLanes.SharedLength;
        inLanes.Sweep(ref *masses, ref *q, ref *workArea);
        inLanes.SumBlocked(ref *masses, ref *q, ref *workArea, ref *blocked, 0, (nuint)inLanes.GroupCount);
        for (int lane = 0; lane < conflict.Length; lane += Vector<double>.Count)
        {
            Vector<double> inHalves = Vector.Load(workArea + (SplitPass.ConflictInHalves * lanes) + lane);
            Vector
                .MinNative(inHalves + Vector.Load(blocked + lane), Vector<double>.One)
                .StoreUnsafe(ref conflict[lane]);
        }

        for (int lane = 0; lane < normalizer.Length; lane++)
        {
            double bothConsistent = workArea[(SplitPass.BothConsistent * lanes) + lane];
            double difference = bothConsistent - blocked[lane];
            normalizer[lane] = SplitPass.KeepsDigits(difference, bothConsistent)
                ? double.MinNative(difference, 1)
                : NormalizerOfLane(masses + lane, lanes);
        }
    }

    private void RunBatch<TConflict, TNormalizer, TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Span<double> normalizer,
        Span<double> support,
        Span<double> plausibility,
        Range? scenarios
    )
        where TConflict : struct, IKernel
        where TNormalizer : struct, IKernel
        where TTable : struct, IKernel
    {
        var inLanes = new Batch<TConflict, TNormalizer, TTable>(
            this,
            n,
            p,
            q,
            conflict,
            normalizer,
            support,
            plausibility
        );
        (int start, int end) = inLanes.Check(scenarios);
        bool hasLanes = in512 is not null && (TTable.Rows == 0 || HasRowsInLanes);
        if (hasLanes && inLanes.TryRunInLanes(start, end))
        {
            return;
        }

        var oneByOne = new SerialBatch(n, p, q)
        {
            Conflict = conflict,
            Normalizer = normalizer,
            First = support,
            Second = plausibility,
        };
        oneByOne.Run(new TableJob<TTable>(this, needsNormalizer: TNormalizer.Rows > 0), scenarios);
    }

    private bool CanDivideBy(ScaledTotals totals) =>
        !totals.IsTotalConflict && !(HasPatterns && totals.Unscaled.Normalizer < Evaluator.SmallestNormalizer);

    private ScaledTotals RunWithFixedMasses(ReadOnlySpan<double> p, ReadOnlySpan<double> q, bool needsNormalizer)
    {
        double* masses = stackalloc double[MassId.Count(n)];
        CopyMasses(p, q, new Span<double>(masses, MassId.Count(n)));
        return new SplitPass(oneScenario, n, masses, masses + n, _options).Run(needsNormalizer);
    }

    private double NoDetour(DetourGraph graph, ReadOnlySpan<double> doubts)
    {
        _options?.CancellationToken.ThrowIfCancellationRequested();
        Span<double> masses = stackalloc double[MassId.Count(graph.VertexCount)];
        graph.Write(doubts, masses);
        return SplitPass.ConflictOfSmaller(oneScenario, n, graph.VertexCount, masses, _options);
    }

    private SplitKernel InLanes(int lanes) => lanes == Vector512<double>.Count ? in512! : inNative!;

    private double NormalizerOfLane(double* firstMass, int lanes)
    {
        Span<double> masses = stackalloc double[MassId.Count(n)];
        for (int mass = 0; mass < masses.Length; mass++)
        {
            masses[mass] = firstMass[mass * lanes];
        }

        return Run(masses[..n], masses[n..], needsNormalizer: true).Unscaled.Normalizer;
    }

    private readonly struct TableJob<TTable>(SplitRunner runner, bool needsNormalizer) : IScenarioJob
        where TTable : struct, IKernel
    {
        public Totals Run(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> first, Span<double> second)
        {
            ScaledTotals totals = runner.Run(p, q, needsNormalizer);
            if (TTable.Rows > 0 && runner.CanDivideBy(totals))
            {
                runner.Normalise<TTable>(p, q, totals.Inverse, first, second);
            }
            else
            {
                first.Clear();
                second.Clear();
            }

            return totals.Unscaled;
        }
    }
}
