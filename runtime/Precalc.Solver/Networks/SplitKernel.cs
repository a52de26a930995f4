using System.Numerics;
using System.Runtime.Intrinsics;

namespace Precalc.Solver;

/// <summary>
/// The exact sum over a network's free vertices in the split form of <see cref="Segments{T}"/>, at one multiply-add for
/// each of their subsets. The right vertices are summed by a matrix product, and the left ones are divided among vector
/// lanes and tasks. That division does not depend on the number of threads, so the result does not either.
/// </summary>
internal sealed class SplitKernel
{
    public const int MinFree = 7;
    public const int MaxFree = 38;

    /// <summary>Smaller networks are not worth a second thread.</summary>
    public const int MinParallelFree = 24;

    public const int RowsAtOnce = 6;

    /// <summary>Each term passes two sums of up to 128 terms, and some short ones.</summary>
    private const double RoundingsOfSums = 400;

    private const double SmallestComplement = 1.0 / 32;

    /// <summary>The tables of the two halves of these then fit the first-level cache, and their weights the second.</summary>
    private const int MaxRight = 14;

    public SplitKernel(Network<Real> network)
    {
        Network = network;
        int count = network.FreeCount;
        Right = Math.Min(MaxRight, Math.Min(count - 4, (count + 4) / 2));
        double[] bySet = WeightsOf(network, Right);
        RowSums = new double[bySet.Length >> LowBits];
        Weights = new double[((RowSums.Length + RowsAtOnce - 1) / RowsAtOnce * RowsAtOnce) << LowBits];
        for (int row = 0; row < RowSums.Length; row++)
        {
            int start = ((row - (row % RowsAtOnce)) << LowBits) + (row % RowsAtOnce);
            for (int column = 0; column < 1 << LowBits; column++)
            {
                RowSums[row] += Weights[start + (column * RowsAtOnce)] = bySet[(row << LowBits) + column];
            }
        }
    }

    public Network<Real> Network { get; }

    public int Right { get; }

    public int LowBits => Right / 2;

    /// <summary><see cref="WeightsOf"/> as a matrix, with the high bits as the row. Each group of rows is stored column by column.</summary>
    public double[] Weights { get; }

    /// <summary>The sums of <see cref="Weights"/> over the low bits.</summary>
    public double[] RowSums { get; }

    /// <summary>The probability that exactly a set of the last vertices reaches the sink, where bit i is the i-th from the end.</summary>
    public static double[] WeightsOf(Network<Real> network, int right)
    {
        int count = network.FreeCount;
        double[] bySet = new double[1 << right];
        bySet[0] = 1;
        var onward = new Barrier<Real>[1 << Math.Max(0, right - 1)];
        for (int bit = 0; bit < right; bit++)
        {
            ReadOnlySpan<double> doubts = network.DoubtsFrom(count - 1 - bit);
            onward[0] = network.Sinks[count - 1 - bit];
            for (int set = 0; set < 1 << bit; set++)
            {
                int top = int.Log2(set);
                onward[set] =
                    set == 0 ? onward[0] : onward[set - (1 << top)].And(Barrier<Real>.Of(doubts[count - 1 - top]));
                bySet[(1 << bit) + set] = bySet[set] * onward[set].Open.Value;
                bySet[set] *= onward[set].Blocked.Value;
            }
        }

        return bySet;
    }

    /// <summary>The routes through the free vertices and a bound on their roundings, or null if the time ran out.</summary>
    public static (Barrier<Real> Routes, double Roundings)? Run(Network<Real> network, Effort effort)
    {
        var kernel = new SplitKernel(network);

        // A sum that is not near 1 also gives its complement, and the bounds tell which sum to try first.
        bool openFirst =
            new PrunedWalk<Real>(network, Real.Zero, maxSteps: 0, effort).Run().Most.Blocked.Value
            > 1 - SmallestComplement;
        double first = kernel.Sum(openFirst, effort);
        bool needsBoth = first > 1 - SmallestComplement;
        double second = needsBoth ? kernel.Sum(!openFirst, effort) : 1 - first;
        double roundings = (network.Roundings + RoundingsOfSums) * (needsBoth ? 1 : Math.Max(1, first / second));
        return double.IsNaN(second)
            ? null
            : (openFirst ? new(new(second), new(first)) : new(new(first), new(second)), roundings);
    }

    private double Sum(bool open, Effort effort) =>
        Vector512.IsHardwareAccelerated
            ? Sum<WideSimd, Vector512<double>>(open, effort)
            : Sum<NativeSimd, Vector<double>>(open, effort);

    /// <summary>NaN if the time ran out.</summary>
    public double Sum<TSimd, TVector>(bool open, Effort effort)
        where TSimd : ISimd<TVector>
        where TVector : unmanaged
    {
        int taskBits = Network.FreeCount < MinParallelFree ? 0 : Math.Max(4, Network.FreeCount - 28);
        double[] sums = new double[1 << taskBits];
        effort.For(sums.Length, task =>
            sums[task] = effort.IsSpent ? double.NaN : new SplitTask<TSimd, TVector>(this, open, task, taskBits).Run()
        );
        for (int half = sums.Length / 2; half > 0; half /= 2)
        {
            for (int task = 0; task < half; task++)
            {
                sums[task] += sums[half + task];
            }
        }

        return sums[0];
    }
}
