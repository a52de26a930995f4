using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Precalc.Recurrences.Numbers;

namespace Precalc.Solver.Sweeping;

/// <summary>The weights of one group's starts as shares of the largest, in doubles, which compare many at a time.</summary>
/// <remarks>Most weights are 0, and only the others are listed. Its memory is used again and again.</remarks>
internal sealed class GroupShares
{
    /// <summary>A share below this keeps its order through its logarithm, so that none becomes 0.</summary>
    private const double LeastExactShare = 1e-280;

    private readonly List<Share> _shares = [];
    private readonly List<int> _ends = [];

    /// <summary>The shares of the start at a place in the group.</summary>
    public ReadOnlySpan<Share> this[int member] => CollectionsMarshal.AsSpan(_shares)[_ends[member].._ends[member + 1]];

    /// <summary>Takes the starts at some places of a front, which all have one group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Front front, List<int> members)
    {
        WideDouble scale = WideDouble.One / LargestWeight(front, members);
        _shares.Clear();
        _ends.Clear();
        _ends.Add(0);
        foreach (int member in members)
        {
            ReadOnlySpan<WideDouble> weights = front.WeightsOf(front.Starts[member]);
            for (int column = 0; column < weights.Length; column++)
            {
                if (!weights[column].IsZero)
                {
                    _shares.Add(new Share(column, InOrderOf(weights[column] * scale)));
                }
            }

            _ends.Add(_shares.Count);
        }
    }

    public double TotalOf(int member)
    {
        double total = 0;
        foreach (Share share in this[member])
        {
            total += share.Value;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double InOrderOf(WideDouble share)
    {
        double value = share.ToDouble();
        return value >= LeastExactShare ? value : LeastExactShare / (1 + (Math.Log(LeastExactShare) - share.Log));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static WideDouble LargestWeight(Front front, List<int> members)
    {
        WideDouble largest = WideDouble.Zero;
        foreach (int member in members)
        {
            foreach (WideDouble weight in front.WeightsOf(front.Starts[member]))
            {
                if (!weight.IsZero && largest < weight)
                {
                    largest = weight;
                }
            }
        }

        return largest;
    }
}

/// <summary>One weight of a start, as a share of the largest in its group.</summary>
internal readonly record struct Share(int Column, double Value);
