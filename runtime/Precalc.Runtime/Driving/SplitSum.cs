using System.Numerics;
using System.Runtime.CompilerServices;
using Precalc.CompilerServices;
using Precalc.Threading;
using Precalc.Vectors;

namespace Precalc.Driving;

/// <summary>Runs the routines of a <see cref="SplitKernel"/>, and writes k and Z.</summary>
/// <remarks>
/// Z is first taken as a difference, and summed again only if that has lost digits. A large sum is cut into tasks, by
/// the size of the graph alone, and their results are added in a fixed order. So the bits of a result do not depend on
/// the number of threads.
/// </remarks>
/// <param name="graph">The evaluator's graph.</param>
/// <param name="kernel">The loops.</param>
/// <param name="lanes">The scenarios that they take at once.</param>
/// <param name="needsNormalizer">Whether to write Z.</param>
/// <param name="again">Loops in lanes cannot sum Z again, and leave that to these loops of one scenario.</param>
[SkipLocalsInit]
internal sealed unsafe class SplitSum(Graph graph, SplitKernel kernel, int lanes, bool needsNormalizer, SplitSum? again)
    : RowKernel(
        rowCount: 1,
        kernel.SharedLength + kernel.OwnLength + (again is null ? 0 : again.WorkLength + graph.MassCount),
        kernel.Unit
    )
{
    // The places of what the sweeps leave at the start of the shared area.
    private const int ConflictInHalves = 0;
    private const int BothConsistent = 1;
    private const int OneHalfQuiet = 2;

    /// <summary>A difference that is at least this share of its first term has lost no more than five bits.</summary>
    private const double SmallestShareKept = 1.0 / 32;

    /// <summary>A task has the 2^24 multiply-adds of so many vertices, and takes about a millisecond.</summary>
    private const int VerticesPerTask = 24;

    private readonly double _inverseUnit = 1 / kernel.Unit;

    public bool HasTasks { get; } = graph.VertexCount > VerticesPerTask;

    public override void Run(
        ref double credibilities,
        ref double doubts,
        ref double workArea,
        ref double conflict,
        ref double normalizer,
        nuint stride
    )
    {
        var scenario = new Scenario(Pinned.At(ref credibilities), Pinned.At(ref doubts), Pinned.At(ref workArea));
        double* blocked = SweepAndSum(scenario);
        if (lanes == 1)
        {
            conflict = ConflictOf(scenario, *blocked);
        }

        for (int lane = 0; lanes > 1 && lane < lanes; lane += Vector<double>.Count)
        {
            Vector<double> inUnits =
                Vector.Load(scenario.Shared + (ConflictInHalves * lanes) + lane) + Vector.Load(blocked + lane);
            Vector.MinNative(inUnits * _inverseUnit, Vector<double>.One).StoreUnsafe(ref conflict, (nuint)lane);
        }

        for (int lane = 0; needsNormalizer && lane < lanes; lane++)
        {
            double bothConsistent = scenario.Shared[(BothConsistent * lanes) + lane];
            double difference = bothConsistent - blocked[lane];
            bool keepsDigits = difference >= bothConsistent * SmallestShareKept;

            // Rounding can carry Z just past 1.
            Unsafe.Add(ref normalizer, lane) = double.MinNative(
                keepsDigits ? difference : SumAgain(scenario, lane),
                Unit
            );
        }
    }

    /// <summary>The probability that a piece of a path has no detour.</summary>
    /// <remarks>Idle vertices go to the end of the left half, where the groups of sets that have them can be left out.</remarks>
    /// <param name="piece">The piece.</param>
    /// <param name="doubts">The doubts of its scenario.</param>
    /// <param name="work">A work area, with room for the masses after it.</param>
    public double NoDetour(DetourGraph piece, double* doubts, double* work)
    {
        int n = graph.VertexCount;
        int idleOnLeft = Math.Min(n - piece.VertexCount, kernel.LeftCount - 1);
        double* masses = work + WorkLength;
        piece.Padded(n, lastBeforeIdle: kernel.LeftCount - idleOnLeft).Write(doubts, masses);

        var scenario = new Scenario(masses, masses + n, work, idleOnLeft);
        return ConflictOf(scenario, *SweepAndSum(scenario));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ConflictOf(in Scenario scenario, double blocked) =>
        double.MinNative((scenario.Shared[ConflictInHalves] + blocked) * _inverseUnit, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* SweepAndSum(in Scenario scenario)
    {
        kernel.Sweep(ref *scenario.P, ref *scenario.Q, ref *scenario.Shared);
        return Sum(scenario, open: false);
    }

    private double SumAgain(Scenario scenario, int lane)
    {
        if (again is null)
        {
            kernel.PrepareOpen(ref *scenario.P, ref *scenario.Q, ref *scenario.Shared);
            return scenario.Shared[OneHalfQuiet] + *Sum(scenario, open: true);
        }

        double* work = scenario.Shared + kernel.SharedLength + kernel.OwnLength;
        double* masses = work + again.WorkLength;
        graph.CopyMasses(scenario.P + lane, scenario.Q + lane, stride: lanes, masses);
        (double conflict, double normalizer) = (0, 0);
        again.Run(ref *masses, ref masses[graph.VertexCount], ref *work, ref conflict, ref normalizer, stride: 0);
        return normalizer;
    }

    /// <summary>Returns the place of the sum over the crossing edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* Sum(in Scenario scenario, bool open)
    {
        double* own = scenario.Shared + kernel.SharedLength;
        int groupCount = Math.Max(1, kernel.GroupCount >> scenario.IdleOnLeft);
        if (HasTasks)
        {
            *own = SumTasks(scenario, open, groupCount);
        }
        else
        {
            SumGroups(scenario, own, open, first: 0, groupCount);
        }

        return own;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SumGroups(in Scenario at, double* own, bool open, int first, int count)
    {
        if (open)
        {
            kernel.SumOpen(ref *at.P, ref *at.Q, ref *at.Shared, ref *own, (nuint)first, (nuint)(first + count));
        }
        else
        {
            kernel.SumBlocked(ref *at.P, ref *at.Q, ref *at.Shared, ref *own, (nuint)first, (nuint)(first + count));
        }

        return *own;
    }

    private double SumTasks(Scenario scenario, bool open, int groupCount)
    {
        int extraVertices = Math.Max(0, graph.VertexCount - scenario.IdleOnLeft - VerticesPerTask);
        int taskCount = Math.Min(groupCount, 1 << extraVertices);
        int groups = groupCount / taskCount;
        double* sums = stackalloc double[taskCount];
        if (Threads.AreLent)
        {
            ShareTasks(scenario, open, groups, sums, taskCount);
        }
        else
        {
            for (int task = 0; task < taskCount; task++)
            {
                sums[task] = SumGroups(scenario, scenario.Shared + kernel.SharedLength, open, task * groups, groups);
            }
        }

        // In pairs, for the least rounding.
        for (int half = taskCount / 2; half > 0; half /= 2)
        {
            for (int task = 0; task < half; task++)
            {
                sums[task] += sums[half + task];
            }
        }

        return sums[0];
    }

    /// <summary>A method of its own, since its closure is allocated on entry.</summary>
    private void ShareTasks(Scenario scenario, bool open, int groups, double* sums, int taskCount) =>
        Threads.Share(taskCount, task =>
        {
            using var memory = new WorkMemory(
                stackalloc double[WorkMemory.OnStack(kernel.OwnLength)],
                kernel.OwnLength
            );
            fixed (double* unaligned = memory)
            {
                sums[task] = SumGroups(scenario, VectorMemory.Align<double>(unaligned), open, task * groups, groups);
            }
        });

    /// <summary>The masses and the shared area, and how many vertices at the end of the left half are idle.</summary>
    private readonly struct Scenario(double* p, double* q, double* shared, int idleOnLeft = 0)
    {
        public double* P => p;

        public double* Q => q;

        public double* Shared => shared;

        public int IdleOnLeft => idleOnLeft;
    }
}
