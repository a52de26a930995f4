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
/// <param name="pieces">
/// Pieces of paths, with bit v for vertex v. The kernel of the paths finds after its doubts the probability that each
/// has no detour.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public sealed unsafe class SplitRunner(
    int n,
    SplitKernel oneScenario,
    SplitKernel? in512,
    SplitKernel? inNative,
    ulong[] pieces
)
{
    internal int PieceCount => pieces.Length;

    internal bool HasLanes => in512 is not null;

    /// <summary>The conflict k.</summary>
    public double Conflict(ReadOnlySpan<double> p, ReadOnlySpan<double> q) =>
        CheckAndRun(p, q, needsNormalizer: false, options: null).Conflict;

    /// <summary>The normalizer Z.</summary>
    public double Normalizer(ReadOnlySpan<double> p, ReadOnlySpan<double> q) =>
        CheckAndRun(p, q, needsNormalizer: true, options: null).Normalizer;

    /// <summary>Computes k and Z, and then runs a normalising kernel.</summary>
    public Totals Table<TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> support,
        Span<double> plausibility,
        ParallelOptions? options
    )
        where TTable : struct, IKernel
    {
        InputChecks.CheckLength(nameof(support), support.Length, TTable.Rows, n);
        InputChecks.CheckLength(nameof(plausibility), plausibility.Length, TTable.Rows, n);
        options?.CancellationToken.ThrowIfCancellationRequested();
        Totals totals = CheckAndRun(p, q, needsNormalizer: true, options);

        bool hasUnderflowed = totals.Normalizer is > 0 and < Evaluator.SmallestNormalizer;
        if (!hasUnderflowed)
        {
            Normalise<TTable>(p, q, totals.Normalizer, support, plausibility, options);
        }
        else if (TTable.Rows > 0)
        {
            throw new LimitExceededException(
                "The normalizer is above 0 but below 1e-300, which is too small for an evaluator to divide by. Use the solver."
            );
        }

        return totals;
    }

    /// <summary>The conflict of each scenario.</summary>
    public void ConflictBatch(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        Span<double> conflict,
        Range? scenarios
    ) => BatchRunner.Run<FromSplit, NoKernel, NoKernel>(this, n, p, q, conflict, default, default, default, scenarios);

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
        BatchRunner.Run<FromSplit, FromSplit, TTable>(
            this,
            n,
            p,
            q,
            conflict,
            normalizer,
            support,
            plausibility,
            scenarios
        );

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
        BatchRunner.Run<NoKernel, FromSplit, TTable>(
            this,
            n,
            p,
            q,
            default,
            normalizer,
            support,
            plausibility,
            scenarios
        );

    /// <summary>Writes the probability of no detour for each piece.</summary>
    internal void SumDetours(ReadOnlySpan<double> q, Span<double> noDetour, ParallelOptions? options)
    {
        double* masses = stackalloc double[MassId.Count(n)];
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            options?.CancellationToken.ThrowIfCancellationRequested();
            var graph = new DetourGraph(n, oneScenario.LeftCount, pieces[piece]);
            graph.Write(q, new Span<double>(masses, MassId.Count(n)));
            var pass = new SplitPass(oneScenario, n, masses, masses + n, options) { IdleOnLeft = graph.IdleOnLeft };
            noDetour[piece] = pass.Run(needsNormalizer: false).Conflict;
        }
    }

    /// <summary>The doubles that <see cref="RunLanes"/> needs as its work area.</summary>
    internal int WorkAreaLength(int lanes) => lanes == 1 ? 0 : InLanes(lanes).SharedLength + InLanes(lanes).OwnLength;

    /// <summary>Runs a block of a batch, whose checked masses are adjacent vectors.</summary>
    /// <param name="masses">p and then q.</param>
    /// <param name="workArea">Room for both areas of the kernel in lanes.</param>
    /// <param name="conflict">A place for each lane, or empty if it is not wanted.</param>
    /// <param name="normalizer">The same.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void RunLanes(double* masses, double* workArea, Span<double> conflict, Span<double> normalizer)
    {
        int lanes = Math.Max(conflict.Length, normalizer.Length);
        if (lanes == 1)
        {
            Totals totals = Run(masses, masses + n, needsNormalizer: !normalizer.IsEmpty, options: null);
            conflict.Fill(totals.Conflict);
            normalizer.Fill(totals.Normalizer);
            return;
        }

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

    private void Normalise<TTable>(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        double normalizer,
        Span<double> support,
        Span<double> plausibility,
        ParallelOptions? options
    )
        where TTable : struct, IKernel
    {
        if (pieces.Length == 0)
        {
            ScalarRunner.Normalise<TTable>(p, q, normalizer, support, plausibility);
            return;
        }

        double[] inputs = ArrayPool<double>.Shared.Rent(q.Length + pieces.Length);
        q.CopyTo(inputs);
        SumDetours(q, inputs.AsSpan(q.Length), options);
        ScalarRunner.Normalise<TTable>(p, inputs, normalizer, support, plausibility);
        ArrayPool<double>.Shared.Return(inputs);
    }

    private SplitKernel InLanes(int lanes) => lanes == Vector512<double>.Count ? in512! : inNative!;

    private double NormalizerOfLane(double* firstMass, int lanes)
    {
        double* masses = stackalloc double[MassId.Count(n)];
        for (int mass = 0; mass < MassId.Count(n); mass++)
        {
            masses[mass] = firstMass[mass * lanes];
        }

        return Run(masses, masses + n, needsNormalizer: true, options: null).Normalizer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Totals CheckAndRun(
        ReadOnlySpan<double> p,
        ReadOnlySpan<double> q,
        bool needsNormalizer,
        ParallelOptions? options
    )
    {
        InputChecks.CheckScenario(n, p, q);
        fixed (
            double* credibilities = &GetReference(p),
                doubts = &GetReference(q)
        )
        {
            return Run(credibilities, doubts, needsNormalizer, options);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Totals Run(double* p, double* q, bool needsNormalizer, ParallelOptions? options)
    {
        Totals totals = new SplitPass(oneScenario, n, p, q, options).Run(needsNormalizer);
        if (needsNormalizer && totals.Normalizer == 0 && !IsTotalConflict(p, q, options))
        {
            return totals with { Normalizer = double.Epsilon };
        }

        return totals;
    }

    /// <summary>
    /// Tells total conflict from underflow. Only the masses of 1 can cause it, and with all others at 0, Z is 1 or 0.
    /// </summary>
    private bool IsTotalConflict(double* p, double* q, ParallelOptions? options)
    {
        double* certain = stackalloc double[MassId.Count(n)];
        for (int mass = 0; mass < MassId.Count(n); mass++)
        {
            certain[mass] = Math.Floor(mass < n ? p[mass] : q[mass - n]);
        }

        return new SplitPass(oneScenario, n, certain, certain + n, options).Run(needsNormalizer: true).Normalizer == 0;
    }
}
