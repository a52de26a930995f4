using System.Numerics;
using System.Runtime.CompilerServices;
using Precalc.CompilerServices;
using Precalc.Memory;
using Precalc.Threading;
using Precalc.Vectors;

namespace Precalc.Driving;

/// <summary>Runs the routines of a <see cref="SplitKernel"/>, and writes k and Z.</summary>
/// <remarks>
/// Z is first taken as a difference, and summed again only if that has lost digits. A large sum is cut into tasks, by
/// the size of the graph alone, and their results are added in a fixed order. So the bits of a result do not depend on
/// the number of threads.
/// </remarks>
[SkipLocalsInit]
internal sealed unsafe class SplitSum(Graph graph, KernelForm form, KernelForm oneScenario)
{
    // The places of what the sweeps leave at the start of the shared area.
    private const int ConflictInHalves = 0,
        BothConsistent = 1,
        OneHalfQuiet = 2;

    /// <summary>A difference that is at least this share of its first term has lost no more than five bits.</summary>
    public const double SmallestShareKept = 1.0 / 32;

    /// <summary>A task has the 2^24 multiply-adds of so many vertices, and takes about a millisecond.</summary>
    private const int VerticesPerTask = 24;

    private readonly SplitKernel _kernel = form.Split!;
    private readonly int _lanes = form.Lanes;
    private readonly double _inverseUnit = 1 / form.Split!.Unit;

    /// <summary>Loops in lanes cannot sum Z again, and leave that to the loops of one scenario.</summary>
    private readonly SplitSum? _ofOneLane = form.Lanes > 1 ? new SplitSum(graph, oneScenario, oneScenario) : null;

    public bool HasTasks { get; } = graph.VertexCount > VerticesPerTask;

    /// <summary>The kernel's two areas, then any area for one lane, and last the masses of a lane or of a piece.</summary>
    public int WorkLength => KernelLength + (_ofOneLane?.WorkLength ?? graph.MassCount);

    private int KernelLength => _kernel.SharedLength + _kernel.OwnLength;

    /// <summary>Writes k, and Z times its unit if that is not null. Rounding can carry either just past 1.</summary>
    public void Run(double* p, double* q, double* shared, double* conflict, double* normalizer, int idleOnLeft = 0)
    {
        _kernel.Sweep(ref *p, ref *q, ref *shared);
        double* blocked = Sum(p, q, shared, open: false, idleOnLeft);
        if (_lanes == 1)
        {
            *conflict = double.MinNative((shared[ConflictInHalves] + *blocked) * _inverseUnit, 1);
        }

        for (int lane = 0; _lanes > 1 && lane < _lanes; lane += Vector<double>.Count)
        {
            Vector<double> inUnits =
                Vector.Load(shared + (ConflictInHalves * _lanes) + lane) + Vector.Load(blocked + lane);
            Vector.MinNative(inUnits * _inverseUnit, Vector<double>.One).Store(conflict + lane);
        }

        for (int lane = 0; normalizer is not null && lane < _lanes; lane++)
        {
            double bothConsistent = shared[(BothConsistent * _lanes) + lane];
            double difference = bothConsistent - blocked[lane];
            bool keepsDigits = difference >= bothConsistent * SmallestShareKept;
            normalizer[lane] = double.MinNative(
                keepsDigits ? difference : SumAgain(p + lane, q + lane, shared),
                _kernel.Unit
            );
        }
    }

    /// <summary>Idle vertices go to the end of the left half, where the groups of sets that have them are left out.</summary>
    public double NoDetour(DetourGraph piece, double* doubts, double* work)
    {
        int idleOnLeft = Math.Min(graph.VertexCount - piece.VertexCount, _kernel.LeftCount - 1);
        double* masses = work + KernelLength;
        piece.Padded(graph.VertexCount, lastBeforeIdle: _kernel.LeftCount - idleOnLeft).Write(doubts, masses);

        double conflict;
        Run(masses, masses + graph.VertexCount, work, &conflict, normalizer: null, idleOnLeft);
        return conflict;
    }

    private double SumAgain(double* p, double* q, double* shared)
    {
        if (_ofOneLane is null)
        {
            _kernel.PrepareOpen(ref *p, ref *q, ref *shared);
            return shared[OneHalfQuiet] + *Sum(p, q, shared, open: true, idleOnLeft: 0);
        }

        double* masses = shared + KernelLength + _ofOneLane.KernelLength;
        graph.CopyMasses(p, q, stride: _lanes, masses);
        double conflict,
            normalizer;
        _ofOneLane.Run(masses, masses + graph.VertexCount, shared + KernelLength, &conflict, &normalizer);
        return normalizer;
    }

    /// <summary>Returns the place of the sum over the crossing edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* Sum(double* p, double* q, double* shared, bool open, int idleOnLeft)
    {
        var sum = new Crossing(_kernel, p, q, shared, open);
        int groupCount = Math.Max(1, _kernel.GroupCount >> idleOnLeft);
        int extraVertices = graph.VertexCount - idleOnLeft - VerticesPerTask;
        double* own = shared + _kernel.SharedLength;
        return extraVertices > 0
            ? SumTasks(sum, own, groupCount, Math.Min(groupCount, 1 << extraVertices))
            : sum.Over(own, first: 0, groupCount);
    }

    private double* SumTasks(Crossing sum, double* own, int groupCount, int taskCount)
    {
        int groups = groupCount / taskCount;
        double* sums = stackalloc double[taskCount];
        for (int task = 0; !Threads.AreLent && task < taskCount; task++)
        {
            sums[task] = *sum.Over(own, first: task * groups, groups);
        }

        if (Threads.AreLent)
        {
            ShareTasks(sum, groups, sums, taskCount);
        }

        // In pairs, for the least rounding.
        for (int task = taskCount - 1; task > 0; task--)
        {
            sums[task - (1 << int.Log2(task))] += sums[task];
        }

        *own = sums[0];
        return own;
    }

    /// <summary>A method of its own, since its closure is allocated on entry.</summary>
    private void ShareTasks(Crossing sum, int groups, double* sums, int taskCount) => Threads.Share(taskCount, task =>
        {
            using var memory = new WorkMemory(
                stackalloc double[WorkMemory.OnStack(_kernel.OwnLength)],
                _kernel.OwnLength
            );
            fixed (double* unaligned = memory)
            {
                sums[task] = *sum.Over(VectorMemory.Align<double>(unaligned), first: task * groups, groups);
            }
        });

    /// <summary>The blocked or the open sum, after the sweeps.</summary>
    private readonly struct Crossing(SplitKernel kernel, double* p, double* q, double* shared, bool open)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double* Over(double* own, int first, int groupCount)
        {
            if (open)
            {
                kernel.SumOpen(ref *p, ref *q, ref *shared, ref *own, (nuint)first, (nuint)(first + groupCount));
            }
            else
            {
                kernel.SumBlocked(ref *p, ref *q, ref *shared, ref *own, (nuint)first, (nuint)(first + groupCount));
            }

            return own;
        }
    }
}
