using System.Buffers;
using System.Runtime.CompilerServices;
using Precalc.Vectors;

namespace Precalc.CompilerServices;

/// <summary>Runs a <see cref="SplitKernel"/> on one scenario, whose masses have been checked.</summary>
/// <remarks>
/// Z is first taken as a difference, and summed again only if that has lost digits. A large sum is cut into tasks, by
/// the size of the graph alone, and their results are added in a fixed order. So the bits of a result do not depend on
/// the number of threads.
/// </remarks>
[SkipLocalsInit]
internal readonly unsafe struct SplitPass(
    SplitKernel kernel,
    int vertexCount,
    double* p,
    double* q,
    ParallelOptions? options
)
{
    // The places of what the sweeps leave at the start of the shared area.
    public const int ConflictInHalves = 0;
    public const int BothConsistent = 1;
    private const int OneHalfQuiet = 2;

    /// <summary>A difference that is at least this share of its first term has lost no more than five bits.</summary>
    private const double SmallestShareKept = 1.0 / 32;

    /// <summary>A task has the 2^24 multiply-adds of so many vertices, and takes about a millisecond.</summary>
    private const int VerticesPerTask = 24;

    /// <summary>
    /// The number of vertices at the end of the left half that nothing reaches. Their groups are left out.
    /// </summary>
    private int IdleOnLeft { get; init; }

    private int GroupCount => Math.Max(1, kernel.GroupCount >> IdleOnLeft);

    private int TaskCount => Math.Min(GroupCount, 1 << Math.Max(0, vertexCount - IdleOnLeft - VerticesPerTask));

    public static bool KeepsDigits(double difference, double bothConsistent) =>
        difference >= bothConsistent * SmallestShareKept;

    /// <summary>
    /// The conflict of a graph with fewer vertices than the kernel. The others are idle: they never fire, and no edge
    /// reaches them. They go to the end of the left half, where the groups of sets that have them can be left out.
    /// </summary>
    public static double ConflictOfSmaller(
        SplitKernel kernel,
        int vertexCount,
        int ownCount,
        ReadOnlySpan<double> ownMasses,
        ParallelOptions? options
    )
    {
        int idleCount = vertexCount - ownCount;
        if (idleCount == 0)
        {
            fixed (double* masses = ownMasses)
            {
                return new SplitPass(kernel, ownCount, masses, masses + ownCount, options)
                    .Run(needsNormalizer: false)
                    .Conflict;
            }
        }

        int idleOnLeft = Math.Min(idleCount, kernel.LeftCount - 1);
        int lastBeforeIdle = kernel.LeftCount - idleOnLeft;
        double* p = stackalloc double[MassId.Count(vertexCount)];
        double* q = p + vertexCount;
        new Span<double>(p, vertexCount).Clear();
        new Span<double>(q, (int)MassId.DoubtCount(vertexCount)).Fill(1);

        int doubt = ownCount;
        for (int from = 1; from <= ownCount; from++)
        {
            p[PlaceOf(from) - 1] = ownMasses[from - 1];
            int beforeRow = MassId.DoubtIndex(vertexCount, PlaceOf(from), to: 0);
            for (int to = from + 1; to <= ownCount; to++)
            {
                q[beforeRow + PlaceOf(to)] = ownMasses[doubt++];
            }
        }

        var pass = new SplitPass(kernel, vertexCount, p, q, options) { IdleOnLeft = idleOnLeft };
        return pass.Run(needsNormalizer: false).Conflict;

        int PlaceOf(int vertex) => vertex <= lastBeforeIdle ? vertex : vertex + idleCount;
    }

    /// <param name="needsNormalizer">If not, the normalizer that is returned may have lost its digits.</param>
    public ScaledTotals Run(bool needsNormalizer)
    {
        int length = kernel.SharedLength + kernel.OwnLength + VectorMemory.DoublesPerCacheLine;
        double[]? rented = length > ScalarRunner.MaxStackDoubles ? ArrayPool<double>.Shared.Rent(length) : null;
        Span<double> workArea = rented is null ? stackalloc double[length] : rented;
        ScaledTotals totals;
        fixed (double* unaligned = workArea)
        {
            totals = RunIn(VectorMemory.Align<double>(unaligned), needsNormalizer);
        }

        if (rented is not null)
        {
            ArrayPool<double>.Shared.Return(rented);
        }

        return totals;
    }

    /// <summary>In pairs, for the least rounding.</summary>
    private static double Total(Span<double> sums)
    {
        for (int half = sums.Length / 2; half > 0; half /= 2)
        {
            for (int task = 0; task < half; task++)
            {
                sums[task] += sums[half + task];
            }
        }

        return sums[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScaledTotals RunIn(double* shared, bool needsNormalizer)
    {
        kernel.Sweep(ref *p, ref *q, ref *shared);
        double blocked = Sum(shared, open: false);
        double normalizer = shared[BothConsistent] - blocked;
        if (needsNormalizer && !KeepsDigits(normalizer, shared[BothConsistent]))
        {
            kernel.PrepareOpen(ref *p, ref *q, ref *shared);
            normalizer = shared[OneHalfQuiet] + Sum(shared, open: true);
        }

        // Rounding can carry either just past 1.
        double conflict = double.MinNative((shared[ConflictInHalves] + blocked) * kernel.InverseUnit, 1);
        return new ScaledTotals(conflict, double.MinNative(normalizer, kernel.Unit), kernel.Unit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Sum(double* shared, bool open) =>
        vertexCount <= VerticesPerTask
            ? SumGroups(shared, shared + kernel.SharedLength, open, first: 0, GroupCount)
            : SumTasks(shared, open);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SumGroups(double* shared, double* own, bool open, int first, int count)
    {
        if (open)
        {
            kernel.SumOpen(ref *p, ref *q, ref *shared, ref *own, (nuint)first, (nuint)(first + count));
        }
        else
        {
            kernel.SumBlocked(ref *p, ref *q, ref *shared, ref *own, (nuint)first, (nuint)(first + count));
        }

        return *own;
    }

    private double SumTasks(double* shared, bool open)
    {
        double* sums = stackalloc double[TaskCount];
        if (options is null)
        {
            for (int task = 0; task < TaskCount; task++)
            {
                sums[task] = SumTask(shared, open, task);
            }
        }
        else
        {
            SumTasksInParallel(shared, open, sums, options);
        }

        return Total(new Span<double>(sums, TaskCount));
    }

    /// <summary>A method of its own, since its closure is allocated on entry.</summary>
    private void SumTasksInParallel(double* shared, bool open, double* sums, ParallelOptions threads)
    {
        SplitPass pass = this;
        Parallel.For(0, TaskCount, threads, task => sums[task] = pass.SumTask(shared, open, task));
    }

    private double SumTask(double* shared, bool open, int task)
    {
        double[] rented = ArrayPool<double>.Shared.Rent(kernel.OwnLength + VectorMemory.DoublesPerCacheLine);
        int groups = GroupCount / TaskCount;
        double sum;
        fixed (double* unaligned = rented)
        {
            sum = SumGroups(shared, VectorMemory.Align<double>(unaligned), open, first: task * groups, groups);
        }

        ArrayPool<double>.Shared.Return(rented);
        return sum;
    }
}
