using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
/// <param name="job">What is done with each block.</param>
/// <param name="whole">The caller's spans, pinned, with their lengths checked.</param>
/// <param name="replacesFixedMasses">Whether the fixed masses take the place of what the caller gives.</param>
[SkipLocalsInit]
internal readonly unsafe struct Batch(Job job, Block whole, bool replacesFixedMasses)
{
    /// <summary>Enough for about a millisecond, since the time doubles with each vertex, and for some whole blocks.</summary>
    private int ScenariosPerTask => Math.Max(1 << Math.Clamp(23 - job.Graph.VertexCount, 0, 12), 16 * (job.Lanes - 1));

    public void Run(int start, int end)
    {
        if (Threads.AreLent && !job.SharesEachScenario)
        {
            Share(start, end);
        }
        else if (start < end)
        {
            RunRange(start, end);
        }
    }

    /// <summary>Copies adjacent scenarios into the lanes of a block, and checks them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Gather(int scenario, int count, double* masses)
    {
        Graph graph = job.Graph;
        bool hasSuspect;
        if (count < job.Lanes || job.Lanes == 1)
        {
            hasSuspect = GatherOneByOne(scenario, count, masses);
        }
        else
        {
            hasSuspect =
                job.Lanes == Vector<double>.Count
                    ? GatherVectors<NativeWidth, Vector<double>>(scenario, (Vector<double>*)masses)
                    : GatherVectors<Width512, Vector512<double>>(scenario, (Vector512<double>*)masses);
        }

        if (hasSuspect)
        {
            InputChecks.CheckEachMass(graph.VertexCount, masses, job.Lanes, whole.Count > 1 ? scenario : null);
        }

        if (replacesFixedMasses)
        {
            graph.ReplaceFixedMasses(masses, job.Lanes);
        }
    }

    private static T* At<T>(T* row, int scenario)
        where T : unmanaged => row is null ? null : row + scenario;

    /// <summary>A method of its own, since its closure is allocated on entry.</summary>
    private void Share(int start, int end)
    {
        Batch batch = this;
        int length = ScenariosPerTask;
        Threads.Share((int)(((long)end - start + length - 1) / length), task =>
            batch.RunRange(start + (task * length), (int)Math.Min(end, start + ((task + 1L) * length)))
        );
    }

    private void RunRange(int start, int end)
    {
        bool fillsLanes = job.Lanes > 1 ? end - start >= job.Lanes : whole.Count == 1;
        bool writesDirectly = fillsLanes || job.RowCount == 0 || job.Method == Method.BestPath;
        CollectedRows collected = writesDirectly ? default : new(job.RowCount, job.Lanes, end - start);
        int ofMasses = VectorMemory.WholeCacheLines(job.Graph.MassCount * job.Lanes);
        int length = ofMasses + job.WorkLength + collected.Length;
        using var memory = new WorkMemory(stackalloc double[WorkMemory.OnStack(length)], length);
        fixed (double* unaligned = memory)
        {
            double* masses = VectorMemory.Align<double>(unaligned);
            Block block = whole;
            block.P = masses;
            block.Q = masses + (job.Graph.VertexCount * job.Lanes);
            block.Work = masses + ofMasses;
            block.Count = Math.Min(job.Lanes, end - start);
            RunBlocks(block, start, end, collected);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunBlocks(Block block, int start, int end, CollectedRows collected)
    {
        double* tables = block.Work + job.WorkLength;
        int waiting = 0;
        for (int next = start; next < end; next += block.Count)
        {
            // The last block overlaps the one before it, so no lane is idle or outside the range.
            int scenario = Math.Min(next, end - block.Count);
            Gather(scenario, block.Count, block.P);
            block.Conflict = At(whole.Conflict, scenario);
            block.Normalizer = At(whole.Normalizer, scenario);
            block.BestRow = At(whole.BestRow, scenario);
            if (collected.Length == 0)
            {
                block.First = At(whole.First, scenario);
                block.Second = At(whole.Second, scenario);
                job.Run(block);
                continue;
            }

            collected.PointAt(tables, waiting, ref block);
            job.Run(block);
            waiting += block.Count;
            if (waiting == collected.ScenarioCount || scenario + block.Count == end)
            {
                collected.Write(tables, waiting, whole, firstScenario: scenario + block.Count - waiting);
                waiting = 0;
            }
        }
    }

    private bool GatherOneByOne(int scenario, int count, double* masses)
    {
        for (int lane = 0; lane < job.Lanes; lane++)
        {
            int source = scenario + Math.Min(lane, count - 1);
            job.Graph.CopyMasses(whole.P + source, whole.Q + source, whole.Count, masses + lane, job.Lanes);
        }

        return InputChecks.HasSuspect(masses, job.Graph.MassCount * job.Lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GatherVectors<TWidth, TVector>(int scenario, TVector* masses)
        where TWidth : struct, IVectorWidth<TVector>
        where TVector : unmanaged
    {
        TVector* doubts = masses + job.Graph.VertexCount;
        TVector marks = CopyRows(whole.P + scenario, whole.Count, masses, doubts, marks: default);
        marks = CopyRows(whole.Q + scenario, whole.Count, doubts, masses + job.Graph.MassCount, marks);
        return TWidth.AnySignBit(marks);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static TVector CopyRows(double* source, nint stride, TVector* target, TVector* end, TVector marks)
        {
            for (; target < end; target++, source += stride)
            {
                TVector row = VectorMemory.Load<TVector>(ref *source);
                *target = row;
                marks = InputChecks.MarkSuspects<TWidth, TVector>(marks, row);
            }

            return marks;
        }
    }
}
