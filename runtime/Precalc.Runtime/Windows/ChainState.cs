using System.Runtime.CompilerServices;

namespace Precalc.Windows;

/// <summary>The weights of a window's chain between two reports, their total, and the conflict of the last run.</summary>
/// <remarks>
/// The total starts at 2^900, and only falls. A report multiplies it by at least 2^(−53w), which is 2^−848 or more, or else
/// by 0. A weight that is much further below the total than that cannot change a result. So no weight that counts has
/// underflowed in a run of reports, if the total is still 1 or more at its end.
/// </remarks>
internal readonly unsafe struct ChainState(double* weights, int width)
{
    /// <summary>2^900.</summary>
    private const double Unit = 8.452712498170644e+270;

    /// <summary>About 2^800. From here any one report leaves a total that a double can scale up again.</summary>
    private const double SmallestStart = 1e241;

    public double* Weights => weights;

    public double Total => weights[width + 1];

    public bool MayHaveUnderflowed => Total < 1;

    public bool NeedsScaling => Total < SmallestStart;

    public static int Length(int width) => width + 3;

    /// <summary>Writes the state before any report.</summary>
    public static void Start(Span<double> state)
    {
        state.Clear();
        state[0] = state[^2] = Unit;
    }

    /// <summary>Takes a run of reports into ln Z, and returns the share of Z that they lost to conflict.</summary>
    /// <param name="totalBefore">The total before the run, of which this is the state after.</param>
    /// <param name="reports">The length of the run.</param>
    /// <param name="normalizer">ln Z.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CountRun(double totalBefore, int reports, ref LogProduct normalizer)
    {
        double conflict = double.MinNative(weights[width + 2] / totalBefore, 1);
        normalizer.Multiply(Total / totalBefore, conflict, reports);
        return conflict;
    }

    /// <summary>Brings the total back to where it started, and returns the factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ScaleUp()
    {
        double factor = Unit / Total;
        Multiply(factor);
        weights[width + 1] = Unit;
        return factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(double factor)
    {
        for (int weight = 0; weight <= width; weight++)
        {
            weights[weight] *= factor;
        }
    }
}
