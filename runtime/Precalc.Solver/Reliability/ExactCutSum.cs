using System.Numerics;
using System.Runtime.Intrinsics;
using Precalc.Recurrences.Numbers;
using Precalc.Recurrences.Reliability;
using Precalc.Solver.Work;
using Precalc.Vectors;

namespace Precalc.Solver.Reliability;

/// <summary>The exact sum over a network's free vertices, at one multiply-add for each of their subsets.</summary>
/// <remarks>
/// This is the split form of <see cref="SegmentSums{T}"/>, written again for speed: it runs near the processor's peak.
/// The sets of the <see cref="RightHalf"/> are summed by a matrix product, and those of the left half are divided among
/// vector lanes and tasks. That division does not depend on the number of threads, so the result does not either.
/// </remarks>
internal sealed class ExactCutSum
{
    /// <summary>Fewer free vertices do not fill the lanes and the matrix.</summary>
    public const int MinFree = 7;

    /// <summary>As many as a segment of 40 vertices has.</summary>
    public const int MaxFree = 38;

    /// <summary>Smaller networks are not worth a second thread.</summary>
    public const int MinParallelFree = 24;

    /// <summary>Each term passes two sums of up to 128 terms, and some short ones.</summary>
    private const double RoundingsOfSums = 400;

    /// <summary>1 − sum keeps enough digits down to this. Below it, the complement is summed too.</summary>
    private const double SmallestComplement = 1.0 / 32;

    /// <summary>
    /// The tables of their low and high bits then fit the first-level cache, and their weights the second.
    /// </summary>
    private const int MostRightVertices = 14;

    /// <summary>The lanes of two 512-bit vectors hold every set of this many left vertices.</summary>
    private const int MostLaneVertices = 4;

    /// <summary>A task has at most 2^28 multiply-adds, so that the clock is seen often.</summary>
    private const int MostFreePerTask = 28;

    /// <summary>16 tasks or more keep several threads evenly busy.</summary>
    private const int FewestTaskBits = 4;

    private readonly Network<Real> _network;
    private readonly RightHalf _right;

    private ExactCutSum(Network<Real> network, RightHalf right)
    {
        _network = network;
        _right = right;
    }

    public static ExactCutSum Prepare(Network<Real> network)
    {
        int free = network.FreeCount;
        int balanced = (free + MostLaneVertices) / 2;
        int rightCount = Math.Min(MostRightVertices, Math.Min(free - MostLaneVertices, balanced));
        return new ExactCutSum(network, RightHalf.Of(network, rightCount));
    }

    /// <summary>
    /// The routes through the free vertices and a bound on their roundings, or null if the time ran out.
    /// </summary>
    public (BlockedOpen<Real> Routes, double Roundings)? Run(WorkBudget budget)
    {
        // A sum that is not near 1 also gives its complement, and the quick bounds tell which side to try first.
        bool openFirst = IsNearOne(PrunedWalk<Real>.QuickBounds(_network).Most.Blocked.Value);
        if (Sum(openFirst, budget) is not double first)
        {
            return null;
        }

        double roundings = _network.Roundings + RoundingsOfSums;
        double second = 1 - first;
        if (!IsNearOne(first))
        {
            // The difference magnifies the error of the first sum.
            roundings *= Math.Max(1, first / second);
        }
        else if (Sum(!openFirst, budget) is double complement)
        {
            second = complement;
        }
        else
        {
            return null;
        }

        (double blocked, double open) = openFirst ? (second, first) : (first, second);
        return (new BlockedOpen<Real>(new Real(blocked), new Real(open)), roundings);
    }

    /// <summary>
    /// The probability that some route is open, or else that all are blocked. Null if the time ran out.
    /// </summary>
    public double? Sum<TWidth, TVector>(bool open, WorkBudget budget)
        where TWidth : IVectorWidth<TVector>
        where TVector : unmanaged
    {
        int free = _network.FreeCount;
        int taskBits = free < MinParallelFree ? 0 : Math.Max(FewestTaskBits, free - MostFreePerTask);
        double?[] sums = new double?[1 << taskBits];
        budget.InParallel(sums.Length, task =>
        {
            if (!budget.IsSpent)
            {
                sums[task] = new ExactCutTask<TWidth, TVector>(
                    _network,
                    _right,
                    open,
                    new TaskShare(task, taskBits)
                ).Run();
            }
        });

        // In pairs, for the least rounding. A task that did not run makes the total null.
        for (int half = sums.Length / 2; half > 0; half /= 2)
        {
            for (int task = 0; task < half; task++)
            {
                sums[task] += sums[half + task];
            }
        }

        return sums[0];
    }

    private static bool IsNearOne(double probability) => probability > 1 - SmallestComplement;

    private double? Sum(bool open, WorkBudget budget) =>
        Vector512.IsHardwareAccelerated
            ? Sum<Width512, Vector512<double>>(open, budget)
            : Sum<NativeWidth, Vector<double>>(open, budget);
}
