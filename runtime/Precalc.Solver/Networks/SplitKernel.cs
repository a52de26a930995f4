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

    /// <summary>Each term passes two sums of up to 128 terms, and a complement magnifies its error.</summary>
    public const double Roundings = 400 / SmallestComplement;

    private const double SmallestComplement = 1.0 / 32;

    /// <summary>The tables of the two halves of these then fit the first-level cache, and their weights the second.</summary>
    private const int MaxRight = 14;

    private SplitKernel(Network<Real> network)
    {
        Network = network;
        int count = network.FreeCount;
        Right = Math.Min(MaxRight, Math.Min(count - 4, (count + 4) / 2));
        Weights = new double[1 << Right];
        Weights[0] = 1;
        var onward = new Barrier<Real>[1 << (Right - 1)];
        for (int bit = 0; bit < Right; bit++)
        {
            ReadOnlySpan<double> doubts = network.DoubtsFrom(count - 1 - bit);
            onward[0] = network.Sinks[count - 1 - bit];
            for (int set = 0; set < 1 << bit; set++)
            {
                int top = int.Log2(set);
                onward[set] = set == 0 ? onward[0] : onward[set - (1 << top)].And(Barrier<Real>.Of(doubts[count - 1 - top]));
                Weights[(1 << bit) + set] = Weights[set] * onward[set].Open.Value;
                Weights[set] *= onward[set].Blocked.Value;
            }
        }

        RowSums = new double[Weights.Length >> LowBits];
        for (int set = 0; set < Weights.Length; set++)
        {
            RowSums[set >> LowBits] += Weights[set];
        }
    }

    public Network<Real> Network { get; }

    public int Right { get; }

    public int LowBits => Right / 2;

    /// <summary>The probability that exactly a set of the right vertices reaches the sink. Bit i is the i-th vertex from the end.</summary>
    public double[] Weights { get; }

    /// <summary>The sums of <see cref="Weights"/> over the low bits.</summary>
    public double[] RowSums { get; }

    /// <summary>The routes through the free vertices, or null if the time ran out.</summary>
    public static Barrier<Real>? Run(Network<Real> network, Effort effort)
    {
        var kernel = new SplitKernel(network);

        // A sum that is not near 1 also gives its complement, and the bounds tell which sum to try first.
        bool openFirst = new PrunedWalk<Real>(network, Real.Zero, maxSteps: 0, effort).Run().Most.Blocked.Value > 1 - SmallestComplement;
        double first = kernel.Sum(openFirst, effort);
        double second = first > 1 - SmallestComplement ? kernel.Sum(!openFirst, effort) : 1 - first;
        return double.IsNaN(second) ? null : openFirst ? new(new(second), new(first)) : new(new(first), new(second));
    }

    private double Sum(bool open, Effort effort) =>
        Vector512.IsHardwareAccelerated ? Sum<WideSimd, Vector512<double>>(open, effort) : Sum<NativeSimd, Vector<double>>(open, effort);

    /// <summary>NaN if the time ran out.</summary>
    private double Sum<TSimd, TVector>(bool open, Effort effort)
        where TSimd : ISimd<TVector>
        where TVector : unmanaged
    {
        int taskBits = Network.FreeCount < MinParallelFree ? 0 : Math.Max(4, Network.FreeCount - 28);
        double[] sums = new double[1 << taskBits];
        effort.For(sums.Length, task => sums[task] = effort.IsSpent ? double.NaN : new SplitTask<TSimd, TVector>(this, open, task, taskBits).Run());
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
