using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Precalc.Memory;
using Precalc.Threading;
using Precalc.Vectors;

namespace Precalc.Driving;

/// <summary>The loop over the scenarios of a batch.</summary>
/// <remarks>
/// The caller's spans have a row for each quantity, so the masses of one scenario lie far apart. They are gathered into
/// a work area, a block at a time. A job that fills all its lanes writes straight into the caller's rows. Otherwise the
/// rows of a few scenarios are collected, and then written together: a cache line of the caller's has one row of eight
/// scenarios, and would else be fetched eight times.
/// </remarks>
[SkipLocalsInit]
internal static unsafe class Batch
{
    /// <summary>128 MiB. Longer rows are collected for fewer scenarios.</summary>
    private const int MostCollected = 1 << 24;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Run(Job job, in Block whole, Range scenarios)
    {
        (int start, int end) = InputChecks.BoundsOf(scenarios, whole.Count);
        if (Threads.AreLent && !job.SharesEachScenario && end - start > 1)
        {
            Share(job, whole, start, end);
        }
        else if (start < end)
        {
            RunRange(job, whole, start, end);
        }
    }

    /// <summary>A method of its own, since its closure is allocated on entry.</summary>
    private static void Share(Job job, Block whole, int start, int end)
    {
        // Enough for about a millisecond, since the time doubles with each vertex, and for some whole blocks.
        long length = Math.Max(1 << Math.Clamp(23 - job.Graph.VertexCount, 0, 12), 16 * (job.Lanes - 1));
        int StartOf(int task) => (int)Math.Min(end, start + (task * length));
        Threads.Share((int)((end - start + length - 1) / length), task =>
            RunRange(job, whole, StartOf(task), StartOf(task + 1))
        );
    }

    private static void RunRange(Job job, in Block whole, int start, int end)
    {
        bool fillsLanes = job.Lanes > 1 ? end - start >= job.Lanes : whole.Count == 1;
        bool collects = !fillsLanes && job.RowCount > 0 && job.Method != Method.BestPath;

        // Tables a power of 2 apart would compete for the same sets of the caches.
        int tableLength = collects ? (2 * job.RowCount * job.Lanes) + VectorMemory.DoublesPerCacheLine : 0;
        int tableCount =
            collects && job.Lanes == 1
                ? Math.Clamp(MostCollected / (2 * job.RowCount), 1, VectorMemory.DoublesPerCacheLine)
                : 1;
        int length = job.WorkLength + (job.Graph.MassCount * job.Lanes) + (tableLength * tableCount);
        using var memory = new WorkMemory(stackalloc double[WorkMemory.OnStack(length)], length);
        fixed (double* unaligned = memory)
        {
            RunBlocks(job, whole, start, end, VectorMemory.Align<double>(unaligned), tableLength, tableCount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RunBlocks(
        Job job,
        in Block whole,
        int start,
        int end,
        double* work,
        int tableLength,
        int tableCount
    )
    {
        Block block = whole;
        block.Count = Math.Min(job.Lanes, end - start);
        block.P = work + job.WorkLength;
        block.Q = block.P + (job.Graph.VertexCount * job.Lanes);
        block.Stride = tableLength > 0 ? (nuint)job.Lanes : whole.Stride;
        double* tables = block.P + (job.Graph.MassCount * job.Lanes);
        int ofOneOutput = job.RowCount * job.Lanes;
        for (int next = start, table = 0; next < end; next += block.Count)
        {
            // The last block overlaps the one before it, so no lane is idle or outside the range.
            int scenario = Math.Min(next, end - block.Count);
            Gather(job, whole, scenario, block.Count, block.P);
            block.Conflict = At(whole.Conflict, scenario);
            block.Normalizer = At(whole.Normalizer, scenario);
            block.BestRow = At(whole.BestRow, scenario);
            block.First = tableLength > 0 ? tables + (table * tableLength) : At(whole.First, scenario);
            block.Second = tableLength > 0 ? block.First + ofOneOutput : At(whole.Second, scenario);
            job.Run(block, work);
            if (tableLength > 0 && (++table == tableCount || scenario + block.Count == end))
            {
                int first = scenario + 1 - table;
                Scatter(job, tables, tableLength, table * block.Count, At(whole.First, first), whole.Stride);
                Scatter(
                    job,
                    tables + ofOneOutput,
                    tableLength,
                    table * block.Count,
                    At(whole.Second, first),
                    whole.Stride
                );
                table = 0;
            }
        }
    }

    private static T* At<T>(T* row, int scenario)
        where T : unmanaged => row is null ? null : row + scenario;

    /// <summary>Copies adjacent scenarios into the lanes of a block, and checks them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(Job job, in Block whole, int scenario, int count, double* masses)
    {
        Graph graph = job.Graph;
        bool hasSuspect;
        if (count == job.Lanes && count > 1)
        {
            hasSuspect =
                count == Vector<double>.Count
                    ? GatherVectors<NativeWidth, Vector<double>>(graph, whole, scenario, masses)
                    : GatherVectors<Width512, Vector512<double>>(graph, whole, scenario, masses);
        }
        else
        {
            for (int lane = 0; lane < job.Lanes; lane++)
            {
                int source = scenario + Math.Min(lane, count - 1);
                graph.CopyMasses(whole.P + source, whole.Q + source, whole.Count, masses + lane, job.Lanes);
            }

            hasSuspect = InputChecks.HasSuspect(masses, graph.MassCount * job.Lanes);
        }

        if (hasSuspect)
        {
            InputChecks.CheckEachMass(graph.VertexCount, masses, job.Lanes, whole.Count > 1 ? scenario : null);
        }

        if (job.ReplacesFixedMasses)
        {
            graph.ReplaceFixedMasses(masses, job.Lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool GatherVectors<TWidth, TVector>(Graph graph, in Block whole, int scenario, double* masses)
        where TWidth : struct, IVectorWidth<TVector>
        where TVector : unmanaged
    {
        TVector* doubts = (TVector*)masses + graph.VertexCount;
        TVector marks = CopyRows(whole.P + scenario, whole.Count, (TVector*)masses, doubts, marks: default);
        return TWidth.AnySignBit(
            CopyRows(whole.Q + scenario, whole.Count, doubts, (TVector*)masses + graph.MassCount, marks)
        );

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static TVector CopyRows(double* source, nint stride, TVector* target, TVector* end, TVector marks)
        {
            for (; target < end; target++, source += stride)
            {
                TVector row = *target = VectorMemory.Load<TVector>(ref *source);
                marks = InputChecks.MarkSuspects<TWidth, TVector>(marks, row);
            }

            return marks;
        }
    }

    /// <summary>A job with lanes has left one table with a lane for each scenario, and any other a table for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(Job job, double* source, int tableLength, int count, double* target, nuint stride)
    {
        nint between = job.Lanes > 1 ? 1 : tableLength;
        for (int row = 0; target is not null && row < job.RowCount; row++, source += job.Lanes, target += stride)
        {
            // In pairs. The last scenario is written first, since it may have no partner.
            target[count - 1] = source[(count - 1) * between];
            for (nint scenario = 0; scenario + 1 < count; scenario += 2)
            {
                Vector128.Create(source[scenario * between], source[(scenario + 1) * between]).Store(target + scenario);
            }
        }
    }
}
